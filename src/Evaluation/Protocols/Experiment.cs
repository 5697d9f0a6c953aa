using NeuroBasis.Evaluation.Analyses;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Methods;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Voxels;

namespace NeuroBasis.Evaluation.Protocols;

/// <summary>A feature table, and the methods that run on it.</summary>
internal sealed record TableUnderTest(ScaledFeatures Features, IReadOnlyList<Method> Methods);

/// <summary>A study with its tables, settings and folds, checked and ready to run.</summary>
internal sealed record Experiment(
    ProtocolSettings Settings,
    Study Study,
    FoldSet Folds,
    IReadOnlyList<ParticipantImages> Participants,
    IReadOnlyList<TableUnderTest> Tables)
{
    // The reference costs a decomposition per participant and fold. That is little beside a small study's selections.
    // Elsewhere it would cost more than the study, and takes a sample of the folds.
    private const int FewFolds = 2000;
    private const int ReferenceFoldsPerStimulus = 5;

    private static readonly Step Reference = new("reference", "Others' images", ReferenceFolds) { IsBrief = true, Cost = 0.05 };

    public Purpose Purpose { get; init; }

    public ScaledFeatures? Handcrafted { get; init; }

    /// <summary>The table of the category control, where the study allows one.</summary>
    public ScaledFeatures? Categories { get; init; }

    /// <summary>A permutation leaves these with the images, so that it keeps whatever they explain.</summary>
    public ConfoundTable? Confounds { get; init; }

    /// <summary>The most words that every fold's training rows can carry.</summary>
    public int MostWords => MostWordsOf(Folds, Confounds);

    public int Stimuli => Study.Stimuli.Count;

    public IEnumerable<Score> Scores => Score.All.Where(score => !score.IsOptional || Settings.FurtherScores.Contains(score));

    public IEnumerable<Method> Methods => Tables.SelectMany(table => table.Methods);

    public bool UsesRidge => Settings.Protocol.ComparesBases || Methods.Contains(Method.Ridge);

    /// <summary>About how many series the results hold.</summary>
    public double SeriesCount => (double)Participants.Count * Methods.Count() * Settings.Protocol.SeriesPerMethod(Settings);

    public IReadOnlyList<Step> Steps => Purpose == Purpose.Results && Participants.Count > 1
        ? [.. Settings.Protocol.Steps(Purpose), Reference]
        : [.. Settings.Protocol.Steps(Purpose)];

    /// <summary>Refuses settings that the data cannot meet, and adds a warning for each that it has to bend.</summary>
    public static Experiment Of(StudyData data, ProtocolSettings settings, ICollection<string> warnings)
    {
        var study = data.Study;
        var protocol = settings.Protocol;
        var stimuli = new StimulusSet(study.Stimuli, study.Categories, study.Groups) { NameRules = data.NameRules };
        SettingsCheck.CheckAlone(settings);
        SettingsCheck.CheckStimuli(settings, study, stimuli);
        var folds = FoldSet.Of(settings.Splitter, stimuli, settings.Seed);
        SettingsCheck.CheckConfounds(data.Confounds, folds);
        settings = protocol.Complete(settings, data, MostWordsOf(folds, data.Confounds), warnings);
        var tables = protocol.Tables(data, settings, warnings);
        var experiment = new Experiment(settings, study, folds, ImagesOf(study, settings), [.. tables])
        {
            Handcrafted = data.Handcrafted is { } table ? ScaledFeatures.Of(table, settings.RecipeOf(table)) : null,
            Categories = CategoryLabels.Of(folds),
            Confounds = data.Confounds,
        };
        SettingsCheck.Check(experiment, warnings);
        return experiment;
    }

    /// <summary>Makes every choice that a fold's training stimuli decide before any fit. All folds are prepared here.</summary>
    public PreparedFold Prepare(Fold fold, IEnumerable<ParticipantImages> participants) =>
        PreparedFold.Of(fold, participants, Confounds);

    /// <summary>Runs the whole protocol on this thread.</summary>
    public List<Series> Run(FoldFitter fitter, CancellationToken cancellation = default)
    {
        var results = new List<Series>();
        foreach (var step in Steps)
        {
            results.AddRange(step.Plan(this, results).Run(fitter, cancellation));
        }

        return results;
    }

    /// <summary>
    /// The experiment under a random relabelling of the stimuli, which depends on the seed and the number alone. All
    /// participants and tables get the same one, so what they have in common is kept.
    /// </summary>
    public Experiment Permuted(int number)
    {
        var labels = Relabelling.Draw(Folds.Units, Study.RunBlocks, $"{Settings.Seed} {number}");
        return WithFeatureRows(labels) with { Purpose = Purpose.Permutation };
    }

    /// <summary>The experiment as if only some stimuli had been shown, with folds among those.</summary>
    public Experiment Within(int[] stimuli, ProtocolSettings settings, FoldSet folds)
    {
        var study = Subsets.Of(Study, stimuli);
        return WithFeatureRows(stimuli) with
        {
            Settings = settings,
            Study = study,
            Folds = folds,
            Confounds = Confounds?.Within(stimuli),
            Participants = ImagesOf(study, settings),
        };
    }

    // The mean and each confound take one dimension from the training rows.
    private static int MostWordsOf(FoldSet folds, ConfoundTable? confounds) =>
        folds.FewestTraining - 1 - (confounds?.Columns.Count ?? 0);

    private static ParticipantImages[] ImagesOf(Study study, ProtocolSettings settings) =>
        [.. study.Participants.Select(one => new ParticipantImages(one, settings.Voxels ?? study.DefaultVoxels))];

    private static FoldPlan ReferenceFolds(Experiment experiment, IReadOnlyList<Series> earlier)
    {
        var all = experiment.Folds;
        var takesAll = all.Count <= FewFolds && experiment.Methods.OfType<SelectingMethod>().Any();
        var wanted = takesAll ? all.Count : ReferenceFoldsPerStimulus * experiment.Stimuli;
        return new FoldPlan(experiment, [new OthersImages(experiment.Tables[0].Features, experiment.Participants)])
        {
            Folds = all.Only(Draws.Sample(all.Count, wanted, $"{experiment.Settings.Seed} folds")),
        };
    }

    private Experiment WithFeatureRows(int[] rows) => this with
    {
        Tables = [.. Tables.Select(table => table with { Features = table.Features.WithRows(rows) })],
        Handcrafted = Handcrafted?.WithRows(rows),
        Categories = Categories?.WithRows(rows),
    };
}
