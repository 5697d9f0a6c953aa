using System.CommandLine;
using NeuroBasis.Data;
using NeuroBasis.Data.Output;

namespace NeuroBasis.Cli.Terminal;

/// <summary>One run of a command: its arguments, and where its results, progress and warnings go.</summary>
internal sealed class Invocation(ParseResult arguments, IProgress<ProgressUpdate> progress, CancellationToken cancellation)
{
    private readonly TextWriter _output = Console.Out;
    private readonly TextWriter _error = Console.Error;

    public ParseResult Arguments => arguments;

    public IProgress<ProgressUpdate> Progress => progress;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Results, on standard output.</summary>
    public void Print(string text) => _output.WriteLine(SafeText.Printable(text, keepLineBreaks: true));

    /// <summary>What the tool is doing, on standard error.</summary>
    public void Note(string text) => _error.WriteLine(SafeText.Printable(text, keepLineBreaks: true));

    public void Warn(string text) => _error.WriteLine("warning: " + SafeText.Printable(text));
}
