using System.Diagnostics;
using System.Text;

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

    protected sealed record Outcome(int Status, byte[] Bytes, string Errors)
    {
        public string Text => Encoding.UTF8.GetString(Bytes);
    }
}
