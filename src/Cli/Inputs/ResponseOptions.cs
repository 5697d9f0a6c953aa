using System.CommandLine;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Cli.Inputs;

/// <summary>The options that name the user's own brain data, and choose its runs and regions.</summary>
internal sealed class ResponseOptions
{
    private readonly Option<string[]> _responses = NewOption.Several(
        "--responses", "FILE|DIR",
        "Your images. A folder (SPM, FEAT, GLMsingle...) is one participant, and so are the files of one BIDS subject. " +
        "Any other file is a participant of its own.");

    private readonly Option<string> _images = NewOption.One(
        "--images", "FILE",
        "Instead of --responses: a table with the columns participant, file and stimulus, such as 'inspect' writes.");

    private readonly Option<string> _stimulusTable = NewOption.One(
        "--stimulus-table", "FILE",
        "A table with the column stimulus, and any of text (for the word model), category and group.");

    private readonly Option<string> _exemplars = NewOption.One(
        "--exemplars", "merge|separate",
        "Whether names such as dog_01s and dog_02s are presentations of dog, or stimuli that no split parts.");

    private readonly Option<string[]> _masks = NewOption.Several(
        "--mask", "FILE", "For volumes and surfaces: one mask for all, one per participant, or one per file.");

    private readonly Option<double?> _maskThreshold = new("--mask-threshold")
    {
        HelpName = "T",
        Description = "A voxel is inside the mask above this value. Default: any positive value but rounding dust.",
    };

    private readonly Option<string[]> _stimulusNames = NewOption.Several(
        "--stimulus-names", "FILE", "What each image shows: a list or BIDS events file for all, per participant, or per file.");

    private readonly Option<string> _stimulusColumn = NewOption.One(
        "--stimulus-column", "NAME", "The column or variable with the stimuli's names.");

    private readonly Option<string[]> _ignoreEvents = NewOption.Several(
        "--ignore-events", "A,B", "Events or conditions that are no stimuli, such as fixation. * stands for any text.");

    private readonly Option<string> _responseVariable = NewOption.One(
        "--response-variable", "NAME", "The array to read in MAT, HDF5 or .npz responses.");

    private readonly Option<string> _normalizeRuns = NewOption.One(
        "--normalize-runs", "none|center|zscore", "Normalise each voxel within each run, before averaging. Default: none.");

    private readonly Option<string[]> _atlases = NewOption.Several(
        "--atlas", "FILE", "Regions for the results: a NIfTI, CIFTI or GIFTI label file for all, or one per participant.");

    private readonly Option<string> _atlasLabels = NewOption.One(
        "--atlas-labels", "FILE", "The regions' names: a table with the columns index and name.");

    private readonly Option<string[]> _roi = NewOption.Several("--roi", "A,B", "Keep only these regions, by name or number.");

    private readonly Option<string> _categories = NewOption.One(
        "--categories", "FILE", "A table with the columns stimulus and category, for accuracy by category.");

    /// <summary>The options that find and name the images. The others choose what a study does with them.</summary>
    public Option[] OfImages =>
    [
        _responses, _images, _stimulusNames, _stimulusColumn, _stimulusTable, _exemplars, _ignoreEvents, _responseVariable,
        _normalizeRuns, _masks, _maskThreshold,
    ];

    public void AddTo(Command command) => Array.ForEach([.. OfImages, _atlases, _atlasLabels, _roi, _categories], command.Add);

    public T Bind<T>(ParseResult arguments, T inputs)
        where T : StudyInputs => inputs with
        {
            Responses = arguments.GetValue(_responses) ?? [],
            ImageTable = arguments.GetValue(_images),
            StimulusTable = arguments.GetValue(_stimulusTable),
            Exemplars = ExemplarsNamed(arguments.GetValue(_exemplars)),
            Masks = arguments.GetValue(_masks) ?? [],
            MaskThreshold = arguments.GetValue(_maskThreshold),
            StimulusNames = arguments.GetValue(_stimulusNames) ?? [],
            StimulusColumn = arguments.GetValue(_stimulusColumn),
            IgnoreEvents = arguments.Listed(_ignoreEvents),
            ResponseVariable = arguments.GetValue(_responseVariable),
            NormalizeRuns = Normalization(arguments.GetValue(_normalizeRuns)),
            Atlases = arguments.GetValue(_atlases) ?? [],
            AtlasLabels = arguments.GetValue(_atlasLabels),
            Roi = arguments.Listed(_roi),
            Categories = arguments.GetValue(_categories),
        };

    private static Exemplars? ExemplarsNamed(string? name) => name?.ToLowerInvariant() switch
    {
        null => null,
        "merge" => Exemplars.Merge,
        "separate" => Exemplars.Separate,
        _ => throw new InputException($"--exemplars is merge or separate, not '{name}'."),
    };

    private static RunNormalization? Normalization(string? name) => name?.ToLowerInvariant() switch
    {
        null => null,
        "none" => RunNormalization.None,
        "center" or "centre" => RunNormalization.Center,
        "zscore" or "z-score" => RunNormalization.ZScore,
        _ => throw new InputException($"--normalize-runs is none, center or zscore, not '{name}'."),
    };
}
