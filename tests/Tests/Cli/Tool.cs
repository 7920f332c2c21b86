using System.Diagnostics;
using System.Text;
using ConvCodes.Cli;
using ConvCodes.Cli.Output;

namespace ConvCodes.Tests.Cli;

/// <summary>Runs the tool as a process, in a folder of its own.</summary>
public abstract class Tool : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("convcodes");

    protected IEnumerable<string> Files => _folder.GetFiles().Select(file => file.Name).Order();

    public void Dispose()
    {
        _folder.Delete(recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    /// <summary>The arguments are separated by spaces; an underscore stands for a space within one.</summary>
    protected Process Start(string arguments) => Process.Start(new ProcessStartInfo("dotnet",
        [Path.Combine(AppContext.BaseDirectory, "ConvCodes.Cli.dll"), .. arguments.Split(' ').Select(argument => argument.Replace('_', ' '))])
    {
        WorkingDirectory = _folder.FullName,
        RedirectStandardInput = true,
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    });

    protected Outcome Run(string arguments, byte[] input = null)
    {
        using Process process = Start(arguments);
        using var output = new MemoryStream();
        (Task copy, Task<string> errors) = (process.StandardOutput.BaseStream.CopyToAsync(output), process.StandardError.ReadToEndAsync());
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
        process.WaitForExit();
        copy.Wait();
        return new(process.ExitCode, output.ToArray(), errors.Result.ReplaceLineEndings("\n"));
    }

    /// <summary>Runs the tool in this process, which is far quicker. A path starts with <c>./</c>, and any input is given with <c>-i</c>.</summary>
    protected Outcome Call(string arguments, byte[] input = null)
    {
        if (input is not null)
            File.WriteAllBytes(PathOf("input"), input);
        using var output = new MemoryStream();
        using var errors = new StringWriter { NewLine = "\n" };
        StandardStreams.Substitutes.Value = (output, errors);
        int status = Shell.Run([.. (input is null ? arguments : arguments + " -i ./input").Split(' ')
            .Select(argument => argument is ['.', '/', .. var name] ? PathOf(name) : argument.Replace('_', ' '))]);
        return new(status, output.ToArray(), $"{errors}".Replace(_folder.FullName + Path.DirectorySeparatorChar, ""));
    }

    /// <summary>A call that succeeds with no warning.</summary>
    protected Outcome Accept(string arguments, byte[] input = null)
    {
        Outcome outcome = Call(arguments, input);
        Assert.True(outcome.Status == 0 && !outcome.Errors.Contains("warning"), $"{arguments}: {outcome.Errors}");
        return outcome;
    }

    /// <summary>A call that is refused as bad input.</summary>
    protected Outcome Reject(string arguments, string reason, byte[] input = null)
    {
        Outcome outcome = Call(arguments, input);
        Assert.True(outcome.Status == 2 && outcome.Errors.Split("convcodes: ") is [_, var message] && message.Contains(reason),
            $"{arguments}: {outcome.Errors}");
        return outcome;
    }

    protected Outcome Succeed(string arguments, byte[] input = null)
    {
        Outcome outcome = Run(arguments, input);
        Assert.True(outcome.Status == 0, outcome.Errors);
        return outcome;
    }

    protected void Refuse(string arguments, string reason, byte[] input = null)
    {
        Outcome outcome = Run(arguments, input);
        Assert.Contains(reason, Assert.Single(outcome.Errors.TrimEnd().Split('\n')));
        Assert.Equal(2, outcome.Status);
    }

    /// <summary>What a script prints. In it, <c>tool</c> runs the tool, whose assembly is <c>$0</c>.</summary>
    protected string InShell(string script)
    {
        string tool = Path.Combine(AppContext.BaseDirectory, "ConvCodes.Cli.dll");
        using Process shell = Process.Start(new ProcessStartInfo("sh", ["-c", "exec 2>/dev/null; tool() { timeout 60 dotnet \"$0\" \"$@\"; }\n" + script, tool])
        {
            WorkingDirectory = PathOf(""),
            RedirectStandardOutput = true,
        });
        return shell.StandardOutput.ReadToEnd();
    }

    protected sealed record Outcome(int Status, byte[] Bytes, string Errors)
    {
        public string Text => Encoding.UTF8.GetString(Bytes);
    }
}
