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

/// <summary>A study with its tables and settings, checked and ready for folds.</summary>
internal sealed record Experiment(
    ProtocolSettings Settings,
    Study Study,
    IReadOnlyList<ParticipantImages> Participants,
    IReadOnlyList<TableUnderTest> Tables,
    ScaledFeatures? Handcrafted)
{
    // The reference costs a decomposition per participant and fold. That is little beside a small study's selections.
    // Elsewhere it would cost more than the study, and takes a sample of the folds.
    private const int FewFolds = 2000;
    private const int ReferenceFoldsPerStimulus = 5;

    private static readonly Step Reference = new("reference", "Others' images", ReferenceFolds) { IsBrief = true, Cost = 0.05 };

    public Purpose Purpose { get; init; }

    public int Stimuli => Study.Stimuli.Count;

    /// <summary>Each fold's held-out stimuli.</summary>
    public IReadOnlyList<int[]> HeldOut => Settings.Splitter.Split(Stimuli, Settings.Seed);

    public IEnumerable<Score> Scores => Settings.FurtherScores.Prepend(Score.Cosine);

    public IEnumerable<Method> Methods => Tables.SelectMany(table => table.Methods);

    /// <summary>About how many scored pairs the results hold.</summary>
    public double FoldResultCount => (double)Settings.Splitter.Measure(Stimuli).Pairs * Participants.Count * Methods.Count()
        * Settings.Protocol.SeriesPerMethod(Settings);

    public IReadOnlyList<Step> Steps => Purpose == Purpose.Results && Participants.Count > 1
        ? [.. Settings.Protocol.Steps(Purpose), Reference]
        : [.. Settings.Protocol.Steps(Purpose)];

    /// <summary>Refuses settings that the data cannot meet, and adds a warning for each that it has to bend.</summary>
    public static Experiment Of(StudyData data, ProtocolSettings settings, ICollection<string> warnings)
    {
        var (study, protocol) = (data.Study, settings.Protocol);
        SettingsCheck.CheckAlone(settings);
        SettingsCheck.CheckStimuli(settings, study);
        settings = protocol.Complete(settings, data, warnings);
        ScaledFeatures Scaled(FeatureTable table) => ScaledFeatures.Of(table, settings.Recipe ?? protocol.DefaultRecipe(table));
        var experiment = new Experiment(
            settings,
            study,
            ImagesOf(study, settings),
            [.. data.Tables.Select(table => new TableUnderTest(Scaled(table), protocol.MethodsFor(table, settings, warnings)))],
            data.Handcrafted is { } handcrafted ? Scaled(handcrafted) : null);
        SettingsCheck.Check(experiment, warnings);
        return experiment;
    }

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
    /// participants and tables get the same one, so what they have in common is kept. Labels stay within their runs.
    /// </summary>
    public Experiment Permuted(int number)
    {
        var blocks = Study.RunBlocks ?? new int[Stimuli];
        var labels = new int[Stimuli];
        foreach (var block in Draws.Shuffle(Stimuli, $"{Settings.Seed} {number}").GroupBy(stimulus => blocks[stimulus]))
        {
            foreach (var (stimulus, label) in block.Order().Zip(block))
            {
                labels[stimulus] = label;
            }
        }

        return WithFeatureRows(labels) with { Purpose = Purpose.Permutation };
    }

    /// <summary>The experiment as if only some stimuli had been shown.</summary>
    public Experiment Within(int[] stimuli, ProtocolSettings settings)
    {
        var study = Subsets.Of(Study, stimuli);
        return WithFeatureRows(stimuli) with { Settings = settings, Study = study, Participants = ImagesOf(study, settings) };
    }

    private static ParticipantImages[] ImagesOf(Study study, ProtocolSettings settings) =>
        [.. study.Participants.Select(one => new ParticipantImages(one, settings.Voxels ?? study.DefaultVoxels))];

    private static FoldPlan ReferenceFolds(Experiment experiment, IReadOnlyList<Series> earlier)
    {
        var all = experiment.HeldOut;
        var wanted = all.Count <= FewFolds && experiment.Methods.OfType<SelectingMethod>().Any()
            ? all.Count
            : ReferenceFoldsPerStimulus * experiment.Stimuli;
        return new FoldPlan(experiment, [new OthersImages(experiment.Tables[0].Features, experiment.Participants)])
        {
            HeldOut = Array.ConvertAll(Draws.Sample(all.Count, wanted, $"{experiment.Settings.Seed} folds"), fold => all[fold]),
        };
    }

    private Experiment WithFeatureRows(int[] rows) => this with
    {
        Tables = [.. Tables.Select(table => table with { Features = table.Features.WithRows(rows) })],
        Handcrafted = Handcrafted?.WithRows(rows),
    };
}
