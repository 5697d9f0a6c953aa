using Microsoft.Data.Analysis;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Pipeline.Tables;

/// <summary>The results of a finished study, as data frames.</summary>
public sealed class RunResults
{
    private readonly Lazy<DataFrame> _folds;

    internal RunResults(StudyRun run)
    {
        _folds = new Lazy<DataFrame>(() => ResultFrames.Folds(run));
        Tables = ResultFrames.Of(run);
        Warnings = [.. run.Manifest.Warnings.Select(SettingNames.AsProperties)];
        Failure = run.Manifest.Failure;
    }

    /// <summary>What the run dropped, assumed or could not reach. Read them before you use its figures.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Why the results cannot be trusted, such as a fit without a certificate. Null if they can.</summary>
    public string? Failure { get; }

    /// <summary>A row per scored pair, with the columns of <c>folds.csv</c>.</summary>
    public DataFrame Folds => _folds.Value;

    /// <summary>Every result table, by the name of its CSV file without the extension, such as <c>basis</c>.</summary>
    public IReadOnlyDictionary<string, DataFrame> Tables { get; }

    /// <summary>Accuracy per method and participant, from each participant's own images. Null for compare and discover.</summary>
    public DataFrame? Table7 => Tables.GetValueOrDefault(PaperTables.Table7);

    /// <summary>Accuracy with the stable and the handcrafted bases. Null unless the run is a reproduction.</summary>
    public DataFrame? Table8 => Tables.GetValueOrDefault(PaperTables.Table8);

    /// <summary>The words of the stable bases, and who uses each. Null unless the run is a reproduction.</summary>
    public DataFrame? Table9 => Tables.GetValueOrDefault(PaperTables.Table9);

    /// <summary>Reads a run folder.</summary>
    /// <param name="folder">The folder that the run wrote.</param>
    /// <exception cref="Evaluation.InputException">The folder holds no finished run that this version can read.</exception>
    public static RunResults Open(string folder) => new(StudyRunFiles.Read(folder));
}
