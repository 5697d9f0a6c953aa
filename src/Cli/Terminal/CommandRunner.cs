using System.CommandLine;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Storage;

namespace NeuroBasis.Cli.Terminal;

/// <summary>Gives every command the same progress, errors and exit codes.</summary>
internal static class CommandRunner
{
    /// <summary>Parts a command's description from its examples.</summary>
    public const string ExampleMark = "\n\nExample: ";

    private const string TraceVariable = "NEUROBASIS_TRACE";

    /// <summary>Sets what a command does, and the examples that its help shows, a line each.</summary>
    public static Command Does(this Command command, string examples, Func<Invocation, Task<ExitCode>> action)
    {
        command.Description += ExampleMark + examples;
        command.SetAction(async (arguments, cancellation) =>
        {
            using var status = StatusLine.OnStandardError();
            var invocation = new Invocation(arguments, status, cancellation);
            try
            {
                return (int)await action(invocation);
            }
            catch (Exception error)
            {
                var (exitCode, message) = Explain(error, cancellation.IsCancellationRequested);
                status.WriteLine(invocation.CanResume && exitCode != ExitCode.BadInput
                    ? $"{message}\nWhat was finished is stored. The same command continues from there."
                    : message);
                if (Environment.GetEnvironmentVariable(TraceVariable) == "1")
                {
                    status.WriteLine(error.ToString());
                }

                return (int)exitCode;
            }
        });
        return command;
    }

    public static (ExitCode ExitCode, string Message) Explain(Exception error, bool wasInterrupted) => error switch
    {
        AggregateException { InnerException: { } first } => Explain(first, wasInterrupted),
        OperationCanceledException when wasInterrupted => (ExitCode.Interrupted, "Interrupted."),
        InputException => (ExitCode.BadInput, $"error: {error.Message}"),
        _ when DiskErrors.IsFull(error) =>
            (ExitCode.Failed, $"error: The disk is full or over quota. Free some space. ({error.Message})"),
        UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException or PathTooLongException =>
            (ExitCode.BadInput, $"error: {error.Message} Check the path and its permissions."),
        IOException or PlatformNotSupportedException => (ExitCode.Failed, $"error: {error.Message}"),
        OutOfMemoryException => (ExitCode.Failed, "error: Out of memory. Use fewer --threads, or a machine with more memory."),
        _ => (ExitCode.Failed, $"error: The run failed: {error.Message} ({error.GetType().Name}; see {TraceVariable}=1)"),
    };
}
