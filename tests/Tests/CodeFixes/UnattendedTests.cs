using ConvCodes.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace ConvCodes.Tests.CodeFixes;

public class UnattendedTests
{
    [Theory]
    [InlineData("[Octal(\"171 133\", 7)] partial", 1)]
    [InlineData("[Generator(\"1+D 1+D^2\")] partial", 1)]
    [InlineData("[Generator(\"1 0 1+D; 0 1 1+D\")] partial", 0)]
    [InlineData("[Ring(\"Z4\")] [Generator(\"1 1; 2 0\")] partial", 0)]
    [InlineData("[Generator(\"1 1+D\")]", 1)]
    public async Task NoFixThatFixAllCanApplyTouchesTheMatrix(string declaration, int fixes)
    {
        string source = $"using ConvCodes; {declaration} class A {{ }}";
        Document document = EditorProject.Of(source).Documents.Single();
        List<CodeAction> actions = [];
        IEnumerable<CodeFixProvider> unattended = typeof(EncoderFixes).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(CodeFixProvider)))
            .Select(type => (CodeFixProvider)Activator.CreateInstance(type)).Where(provider => provider.GetFixAllProvider() is not null);
        var diagnostics = await document.Project.Analyze();
        Assert.NotEmpty(diagnostics);
        foreach (Diagnostic diagnostic in diagnostics)
        {
            foreach (CodeFixProvider provider in unattended.Where(provider => provider.FixableDiagnosticIds.Contains(diagnostic.Id)))
                await provider.RegisterCodeFixesAsync(new(document, diagnostic, (action, _) => actions.Add(action), default));
        }

        Assert.Equal(fixes, actions.Count);
        static string Bare(string text) => text.Replace(" [NonSystematic]", "").Replace(" partial", "");
        foreach (CodeAction action in actions)
        {
            var change = (ApplyChangesOperation)(await action.GetOperationsAsync(default))[0];
            Assert.Equal(Bare(source), Bare((await change.ChangedSolution.GetDocument(document.Id).GetTextAsync()).ToString()));
        }
    }
}
