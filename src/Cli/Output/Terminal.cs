using System.Diagnostics;
using ConvCodes.Notation;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace ConvCodes.Cli.Output;

/// <summary>Messages, tables and progress. They are plain when redirected, on a dumb terminal, or when <c>NO_COLOR</c> is set.</summary>
internal static class Terminal
{
    private const int CaretContext = 50;
    private static readonly TimeSpan FirstPlainLine = TimeSpan.FromSeconds(2), PlainInterval = TimeSpan.FromSeconds(5);
    private static volatile bool s_isDrawing;

    /// <summary>The columns of the screen that standard output goes to; null if it goes elsewhere.</summary>
    public static int? Width => Console.IsOutputRedirected ? null : Console.WindowWidth is > 0 and int width ? Math.Max(40, width) : 80;

    private static bool NoColor =>
        !string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")) || Environment.GetEnvironmentVariable("TERM") == "dumb";

    public static void Note(string message) => ErrorWriter.Instance.WriteLine(Quoting.Printable(message));

    /// <summary>Says that a result may be wrong. Scripts look for the first word.</summary>
    public static void Warn(string message) => Note("warning: " + message);

    public static void Complain(Exception error)
    {
        Note("convcodes: " + Phrases.Of(error));
        if (error is not InputException { Text: [_, ..] text, Characters: var (start, length) })
            return;
        start = Math.Min(start, text.Length - 1);
        int first = Math.Max(start - CaretContext, start == 0 ? 0 : text.LastIndexOfAny(['\r', '\n'], start - 1) + 1);
        int end = Math.Min(start + 2 * CaretContext, text.IndexOfAny(['\r', '\n'], start) is >= 0 and int lineEnd ? lineEnd : text.Length);
        Note("  " + text[first..end]);
        Note(new string(' ', 2 + Quoting.Printable(text[first..start]).Length) + new string('^', Math.Max(1, Math.Min(length, end - start))));
    }

    /// <summary>Writes to standard output, or to a file's writer. Nothing is wrapped to a width when it is not for a screen.</summary>
    public static void Show(TextWriter writer, IRenderable content, bool isStandardOutput = true)
    {
        bool screen = isStandardOutput && !Console.IsOutputRedirected;
        using var text = new StringWriter();
        IAnsiConsole console = NewConsole(text, screen && !NoColor);
        console.Profile.Width = (screen ? Width : null) ?? 1 << 20;
        console.Write(content);
        foreach (string line in text.ToString().TrimEnd().Split('\n'))
            writer.WriteLine(line.TrimEnd());
    }

    /// <summary>Runs work that reports a label and a fraction, under a bar with the time left, or with a plain line now and then.</summary>
    public static T WithProgress<T>(Func<Action<string, double>, T> work)
    {
        if (Console.IsErrorRedirected || NoColor)
            return work(PlainProgress());
        s_isDrawing = true;
        Progress bar = NewConsole(ErrorWriter.Instance, true).Progress().AutoClear(true).HideCompleted(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn());
        try
        {
            return bar.Start(context =>
            {
                // Only the current stage has a bar, however many there are.
                ProgressTask? task = null;
                return work((label, fraction) =>
                {
                    lock (context)
                    {
                        if (task?.Description != Markup.Escape(label))
                        {
                            task?.StopTask();
                            task = context.AddTask(Markup.Escape(label));
                        }
                        task.Value = 100 * fraction;
                    }
                });
            });
        }
        finally
        {
            s_isDrawing = false;
        }
    }

    /// <summary>Shows the cursor again, if a progress bar had hidden it.</summary>
    public static void Restore() => ErrorWriter.Instance.Write(s_isDrawing ? "\u001b[?25h\n" : "");

    private static Action<string, double> PlainProgress()
    {
        (string current, var pass, var quiet) = ("", Stopwatch.StartNew(), Stopwatch.StartNew());
        TimeSpan interval = FirstPlainLine;

        // Work that is resumed does not start from nothing.
        double start = 0;
        return (label, fraction) =>
        {
            lock (pass)
            {
                if (label != current)
                {
                    pass.Restart();
                    (current, start) = (label, fraction);
                }
                if (quiet.Elapsed < interval || fraction <= start)
                    return;
                quiet.Restart();
                interval = PlainInterval;
                Note($"{label}: {100 * fraction:F0}%, about {pass.Elapsed.TotalSeconds * (1 - fraction) / (fraction - start):F0} s left");
            }
        };
    }

    private static IAnsiConsole NewConsole(TextWriter writer, bool styled) => AnsiConsole.Create(new()
    {
        Out = new AnsiConsoleOutput(writer),
        Ansi = styled ? AnsiSupport.Yes : AnsiSupport.No,
        ColorSystem = styled ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
        Interactive = styled ? InteractionSupport.Yes : InteractionSupport.No,
        Enrichment = new() { UseDefaultEnrichers = false },
    });
}
