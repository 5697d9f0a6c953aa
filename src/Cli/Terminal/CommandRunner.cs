using System.CommandLine;
using NeuroBasis.Data;
using NeuroBasis.Data.Output;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Terminal;

/// <summary>Gives every command the same progress, errors and exit codes.</summary>
internal static class CommandRunner
{
    /// <summary>Sets what a command does, and the example that its help shows.</summary>
    public static Command Does(this Command command, string example, Func<Invocation, Task<ExitCode>> action)
    {
        command.Description += $"\n\nExample: {example}";
        command.SetAction(async (arguments, cancellation) =>
        {
            try
            {
                return (int)await action(new Invocation(arguments, new Progress<ProgressUpdate>(), cancellation));
            }
            catch (InputException error)
            {
                Console.Error.WriteLine("error: " + SafeText.Printable(error.Message, keepLineBreaks: true));
                return (int)ExitCode.BadInput;
            }
        });
        return command;
    }
}
