using System.Runtime.Loader;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace ConvCodes.Tests.Compatibility;

/// <summary>
/// A library keeps the text that its ConvCodes generated, while its application may take a later package. The folder beside this file has
/// that text as release 0.1.0 wrote it, and must never be regenerated.
/// </summary>
[Trait("Runs", "OnEveryInstructionSet")]
public class ReleasedLibraryTests
{
    private static readonly Lazy<System.Reflection.Assembly> Library = new(() =>
    {
        IEnumerable<SyntaxTree> trees = Directory.GetFiles(Repository.PathOf("tests", "Tests", "Compatibility", "Release0.1"))
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), path: file));
        using var image = new MemoryStream();
        Assert.Empty(CSharpCompilation.Create("Released", trees, Build.References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release))
            .Emit(image).Diagnostics.Where(diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning));
        return new AssemblyLoadContext(null).LoadFromStream(new MemoryStream(image.ToArray()));
    });

    [Theory]
    [InlineData("Dvb", "1+D+D^2+D^3+D^6 1+D^2+D^3+D^5+D^6")]
    [InlineData("TwoInputs", "1+D^3+D^4 1+D+D^2+D^4 0; 0 D+D^3 1+D^2+D^3")]
    [InlineData("Recursive", "1 (1+D+D^3)/(1+D^2+D^3)")]
    [InlineData("Beacon", "1 0 0 0 D 0 1 1+D; 0 1 0 0 0 D 0 D")]
    [InlineData("OverZ4", "1+D+3D^2 1+2D+D^2")]
    public void ItsCodesEncodeAndDecode(string name, string matrix)
    {
        var codec = (Codec)Library.Value.GetType($"Released.{name}").GetProperty("Codec").GetValue(null);
        (var random, var reference, int size) = (new Random(1), new Reference(codec.Code), codec.Code.Ring.Size);
        Assert.Equal(matrix, codec.Code.GeneratorMatrix);

        int[] message = random.Symbols(6000, size), sent = reference.Encode(message, Termination.Zero);
        Assert.Equal(sent, codec.EncodeInts(message, Termination.Zero));
        if (size == 2)
            Assert.Equal(Reference.Pack(sent), codec.Encode(Reference.Pack(message)));
        for (int i = 100; i < sent.Length; i += 200)
            sent[i] ^= 1;
        Assert.Equal(message, codec.DecodeInts(sent, message.Length, Termination.Zero).Message);
    }

    [Fact]
    public void ItsElementsCompute() =>
        typeof(ReleasedLibraryTests).GetMethod(nameof(CheckElements), System.Reflection.BindingFlags.NonPublic | System.Reflection.BindingFlags.Static)
            .MakeGenericMethod(Library.Value.GetType("Released.F9")).Invoke(null, null);

    private static void CheckElements<T>() where T : struct, IRingElement<T>
    {
        T[] source = [.. Enumerable.Range(0, 200).Select(i => (T)(i % 9))], sums = [.. source];
        T.MultiplyAdd(T.Parse("w", null), source, sums);
        Assert.Equal(source.Select(x => T.Ring.Add((int)x, T.Ring.Multiply(3, (int)x))), sums.Select(x => (int)x));
    }
}
