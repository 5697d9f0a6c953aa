using System.CommandLine;
using NeuroBasis.Cli.Inputs;
using NeuroBasis.Cli.Running;
using NeuroBasis.Cli.Studies;
using NeuroBasis.Cli.Terminal;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Protocols;
using NeuroBasis.Pipeline;

namespace NeuroBasis.Cli.Commands;

/// <summary>A command that binds a <see cref="StudySpec"/> for one protocol, and runs it.</summary>
internal sealed class StudyCommand(Protocol protocol, string description, params string[] examples)
{
    private readonly InputOptions _inputs = new();
    private readonly ProtocolOptions _protocol = new(protocol);

    public static StudyCommand Discover => new(
        Protocol.Discover,
        "Select one basis of words for all participants, and test it against its controls.",
        "neurobasis discover --responses sub-01.csv sub-02.csv --folds 10 --intervals",
        "neurobasis discover --responses derivatives/sub-* --mask mask.nii.gz --normalize-runs zscore --folds 10",
        "neurobasis discover --dataset mitchell-500 --transfer --basis-size 5,10,15,25");

    public static StudyCommand Reproduce => new(
        Protocol.Reproduce,
        "Run the paper's whole fMRI protocol, and print its Tables 7, 8 and 9.",
        "neurobasis reproduce --dataset mitchell-500 --out runs/paper");

    public static StudyCommand Evaluate => new(
        Protocol.Evaluate,
        "Score one feature table by predicting each participant's images of held-out stimuli.",
        "neurobasis evaluate --responses spm/sub-01 spm/sub-02 --features similarity --folds 10",
        "neurobasis evaluate --dataset mitchell-500 --participants P1,P2 --vocabulary words.txt");

    public static StudyCommand Compare => new(
        Protocol.Compare,
        "Score several feature tables or vocabularies on the same folds, and rank them.",
        "neurobasis compare --responses sub-01.csv sub-02.csv --features similarity ratings.csv --folds 10",
        "neurobasis compare --dataset mitchell-500 --features open-5000 verbs-25 questions-218 glove-300");

    /// <summary>The spec of a shard of format 1, which stored its arguments in place of one. Null if they make none.</summary>
    public static StudySpec? SpecOfFormat1(IReadOnlyList<string> arguments) => (
        from study in new[] { Reproduce, Evaluate, Compare }
        let command = study.Create()
        where command.Name == arguments.ElementAtOrDefault(0)
        let parsed = command.Parse([.. arguments.Skip(1)], CommandLine.Parsing)
        where parsed.Errors.Count == 0
        select study.Bind(parsed)).FirstOrDefault();

    public Command Create()
    {
        var command = new Command(protocol.Name, description);
        _protocol.AddTo(command);
        _inputs.AddTo(
            command, protocol.TableUse != TableUse.One, handcrafted: protocol.ComparesBases, confounds: !protocol.IsFixedByPaper);
        return command.RunsJob(string.Join('\n', examples), async invocation =>
            await StudyRunner.LoadAsync(Bind(invocation.Arguments), null, invocation.Progress, invocation.Cancellation));
    }

    private StudySpec Bind(ParseResult arguments) => _protocol.Bind(arguments, _inputs.Bind(arguments, new StudySpec()));
}
