using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Studies;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Pipeline.Studies;

namespace NeuroBasis.Cli.Commands;

/// <summary>A command that loads a study and runs leave-two-out folds on it.</summary>
internal abstract class StudyCommand(RunKind kind, string description, string example) : IToolCommand
{
    public int Order => (int)kind;

    public Command Create()
    {
        var command = new Command(kind.ToString().ToLowerInvariant(), description);
        var (inputs, protocol) = (new InputOptions(), new ProtocolOptions(kind));
        protocol.AddTo(command);
        inputs.AddTo(command, severalTables: kind == RunKind.Compare, handcrafted: kind == RunKind.Reproduce);
        return command.RunsJob(example, async invocation =>
        {
            var settings = protocol.Bind(invocation.Arguments);
            var request = inputs.Bind(invocation.Arguments) with { Seed = settings.Seed };
            if (kind == RunKind.Compare && request.Features.Count < 2)
            {
                throw new InputException("compare needs at least two --features or two --vocabulary. For one, use `evaluate`.");
            }

            var loaded = await StudyLoader.LoadAsync(request, invocation.Progress, invocation.Cancellation);
            return new StudyJob(loaded, settings, request.Settings());
        });
    }
}

internal sealed class ReproduceCommand() : StudyCommand(
    RunKind.Reproduce,
    "Run the paper's whole fMRI protocol, and print its Tables 7, 8 and 9.",
    "neurobasis reproduce --dataset mitchell-500 --out runs/paper");

internal sealed class EvaluateCommand() : StudyCommand(
    RunKind.Evaluate,
    "Score one feature table by leave-two-out prediction.",
    "neurobasis evaluate --dataset mitchell-500 --participants P1,P2 --vocabulary words.txt");

internal sealed class CompareCommand() : StudyCommand(
    RunKind.Compare,
    "Score several feature tables or vocabularies on the same folds, and rank them.",
    "neurobasis compare --dataset mitchell-500 --features open-5000 verbs-25 questions-218 glove-300");
