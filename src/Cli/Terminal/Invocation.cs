using System.CommandLine;
using NeuroBasis.Data;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Terminal;

/// <summary>One run of a command: its arguments, and where its results, progress and warnings go.</summary>
internal sealed class Invocation(ParseResult arguments, StatusLine status, CancellationToken cancellation)
{
    /// <summary>Every command takes this.</summary>
    public static readonly Option<bool> Quiet = new("--quiet")
    {
        Description = "Show no progress or notes. Results, warnings and errors stay.",
        Recursive = true,
    };

    public ParseResult Arguments => arguments;

    public IProgress<ProgressUpdate> Progress => IsQuiet ? new NoProgress() : status;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether a run folder is being filled, so that a failure or an interruption loses little.</summary>
    public bool CanResume { get; set; }

    private bool IsQuiet { get; init; } = arguments.GetValue(Quiet);

    private HashSet<string> Warnings { get; init; } = [];

    /// <summary>An invocation of another command, which shares this one's terminal and cancellation.</summary>
    public Invocation With(ParseResult other) => new(other, status, cancellation) { IsQuiet = IsQuiet, Warnings = Warnings };

    /// <summary>Results, on standard output.</summary>
    public void Print(string text)
    {
        status.Clear();
        Console.Out.WriteLine(SafeText.Printable(text, keepLineBreaks: true));
    }

    /// <summary>What the tool is doing, on standard error.</summary>
    public void Note(string text)
    {
        if (!IsQuiet)
        {
            status.WriteLine(text);
        }
    }

    /// <summary>Shows each distinct warning once.</summary>
    public void Warn(string text)
    {
        lock (Warnings)
        {
            if (Warnings.Add(text))
            {
                status.WriteLine("warning: " + SafeText.Printable(text));
            }
        }
    }

    /// <summary>Says why the command fails, and returns its exit code.</summary>
    public ExitCode Fail(string text)
    {
        status.WriteLine("error: " + text);
        return ExitCode.Failed;
    }

    private sealed class NoProgress : IProgress<ProgressUpdate>
    {
        public void Report(ProgressUpdate value)
        {
        }
    }
}
