using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Results;
using NeuroBasis.Evaluation.Scores;
using NeuroBasis.Evaluation.Statistics;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline;
using NeuroBasis.Pipeline.Results;

namespace NeuroBasis.Reporting.Tests;

/// <summary>A made-up run of any shape, with exact accuracies and nothing fitted.</summary>
internal sealed record SyntheticRun
{
    public string Command { get; init; } = "reproduce";

    public string[] Participants { get; init; } = Numbered("P", 4);

    public string[] Stimuli { get; init; } = Numbered("noun", 10);

    public string[] Words { get; init; } = Numbered("word", 8);

    public string[]? Categories { get; init; }

    /// <summary>Each (table, method) that is scored on the participants' own images.</summary>
    public (string Table, string Method)[] Entries { get; init; } = [("counts", Method.Cmr.Name), ("counts", Method.Omr.Name)];

    public int BasisSize { get; init; } = 3;

    public int Voxels { get; init; } = 30;

    public bool HasGrid { get; init; }

    public int Permutations { get; init; }

    public Splitter Splitter { get; init; } = Splitter.LeaveTwoOut;

    /// <summary>How far a series' accuracy differs between two halves of the stimuli. Null for a run without intervals.</summary>
    public Func<SeriesKey, double>? HalfDifference { get; init; }

    public Func<SeriesKey, double> Accuracy { get; init; } = key => key.Method == Method.Cmr.Name ? 0.8 : 0.6;

    /// <summary>A series' R² on each stimulus alone. Null for a run of a format without R².</summary>
    public Func<SeriesKey, int, double>? Explained { get; init; }

    public Func<StudySummary, StudySummary> Describe { get; init; } = summary => summary;

    public static string[] Numbered(string prefix, int count) =>
        [.. Enumerable.Range(1, count).Select(number => $"{prefix}{number}")];

    public StudyRun Build()
    {
        var random = new Random(1);
        var borrowing = Command == "reproduce" ? Entries : [];
        var discovered = Command == "discover" ? Entries : [];
        var selection = Command == "discover" ? SeriesKind.Group : SeriesKind.Selection;
        (string Protocol, string Table, string Method)[] rows =
        [
            .. Entries.Select(entry =>
                (entry.Method == Method.Ridge.Name ? SeriesKind.Fixed : selection, entry.Table, entry.Method)),
            .. discovered.Take(1).SelectMany(entry => new[]
            {
                (SeriesKind.BrainFree, entry.Table, Method.Omr.Name),
                (SeriesKind.Random, entry.Table, Method.Ridge.Name),
                (SeriesKind.Fixed, entry.Table, Method.Ridge.Name),
            }),
            .. borrowing.Select(entry => (SeriesKind.StableBasis, entry.Table, entry.Method)),
            .. borrowing.Select(entry => (SeriesKind.HeldOut, entry.Table, entry.Method)),
            .. borrowing.Take(1).Select(_ => (SeriesKind.Fixed, "verbs", SeriesKey.Handcraft)),
        ];
        var series = rows.SelectMany(_ => Participants, (row, name) => new SeriesKey(row.Protocol, row.Table, name, row.Method))
            .Select(key => Scores(key, random)).ToList();
        var tables = Entries.DistinctBy(entry => entry.Table).ToList();
        var summary = new StudySummary
        {
            Name = "synthetic",
            Stimuli = [.. Stimuli.Order(StringComparer.Ordinal)],
            Categories = Categories is null ? null : [.. Stimuli.Select((_, place) => Categories[place % Categories.Length])],
            Participants = [.. Participants.Select(name => new ParticipantSummary(name, Voxels, Voxels, 0))],
            Features = [.. tables.Select(entry => new FeatureSummary(entry.Table, "counts", Words.Length, Words.Length))],
            Recipe = "paper",
            BasisSize = BasisSize,
            Seed = 1,
            Splitter = Splitter.Name,
            FinalBases =
            [
                .. discovered.Select(entry => new FinalBasis(
                    entry.Method, 1, 0, [.. Words.Take(BasisSize).Select(word => new FinalWord(word, 1, Stimuli[..2]))])),
            ],
            StableBases = [.. borrowing.SelectMany(entry => Participants.Select((_, person) => Stable(person, entry.Method)))],
        };
        var manifest = new RunManifest(
            Command, new Dictionary<string, string>(), [new InputFile("responses", Participants[0], "0f")])
        {
            Arguments = [Command, "--participants", string.Join(',', Participants)],
            Sources = [new SourceNote(tables[0].Table, "Made up.", "Nobody's.", [Words[0]])],
            Warnings = [$"{Words[0]} was not found."],
        };
        var permuted = series.Where(_ => Permutations > 0).Select(one => new NullDistribution(
            one.Key, [.. Enumerable.Range(0, Permutations).Select(turn => (one.Pairs.Count / 2) + (turn % 5) - 2)]));
        var details = tables.SelectMany(entry => Participants.Select(name => Detail(name, entry.Table, entry.Method, random)));
        var halves = series.Where(one => HalfDifference is not null && one.Key.Protocol != SeriesKind.StableBasis)
            .Select(one => new HalfAccuracies(
                one.Key, [.. Enumerable.Range(0, Halves.Count).Select(half => 0.5 + (half % 2 * HalfDifference!(one.Key)))]));
        return new StudyRun(manifest, Describe(summary), series, [.. details], [.. permuted])
        {
            Halves = [.. halves],
            ByStimulus = Explained is null ? [] : [.. series.Select(one => Errors(one.Key))],
        };
    }

    private StimulusSeries Errors(SeriesKey key)
    {
        int[] stimuli = [.. Enumerable.Range(0, Stimuli.Length)];
        double[][] sums = [Array.ConvertAll(stimuli, row => 1 - Explained!(key, row)), Array.ConvertAll(stimuli, _ => 1.0)];
        return new StimulusSeries(Score.VarianceExplained.KeyFor(key), stimuli, sums);
    }

    private StableBasis Stable(int person, string method)
    {
        var others = Participants.Where((_, other) => other != person).Take(3).ToList();
        return new StableBasis(
            Participants[person], method, others, string.Join('+', others), [.. Words.Skip(person % 2).Take(BasisSize)]);
    }

    private Series Scores(SeriesKey key, Random random)
    {
        var parts = FoldSet.Of(Splitter, new StimulusSet(Stimuli), seed: 1);
        var pairs = Enumerable.Range(0, parts.Count)
            .SelectMany(parts.ScoredPairs, (fold, pair) => (Fold: fold, Pair: pair.In(parts.HeldOut(fold)))).ToList();
        var folds = pairs.Count;
        var ranks = Enumerable.Range(0, folds).ToArray();
        random.Shuffle(ranks);
        var correct = Math.Round(Accuracy(key) * folds);
        var bases = Enumerable.Range(0, Words.Length - BasisSize + 1)
            .Select(first =>
                key.Protocol == SeriesKind.Fixed ? [] : Words.Skip(first).Take(BasisSize).Order(StringComparer.Ordinal).ToArray())
            .ToList();
        return new Series(
            key,
            [
                .. ranks.Select((rank, place) => new FoldResult(
                    pairs[place].Fold,
                    pairs[place].Pair,
                    1,
                    key.Protocol is SeriesKind.Selection or SeriesKind.Group ? 1e-9 : null,
                    (correct - rank - 0.5) / folds,
                    bases[random.Next(random.Next(bases.Count) + 1)])),
            ]);
    }

    private ParticipantDetail Detail(string participant, string table, string method, Random random)
    {
        var side = (int)Math.Ceiling(Math.Cbrt(Voxels));
        int[] voxels = [.. Enumerable.Range(0, Voxels)];
        WordWeights[] words = [.. Words.Take(BasisSize).Select(word => new WordWeights(word, HasGrid ? Map() : []))];
        return new ParticipantDetail(participant, table, method, voxels, [.. Map().Select(Math.Abs)], Map(), words)
        {
            Loadings = [.. Words.Select(word => new WordLoading(word, [.. Stimuli.Take(3)]))],
            Grid = HasGrid
                ? new VoxelGrid([side, side, side], [-3, 0, 0, 80, 0, 3, 0, -110, 0, 0, 6, -50, 0, 0, 0, 1], voxels)
                : null,
            Stability = HasGrid ? Map() : null,
            Example = HasGrid ? new ExampleImage(Stimuli[0], Map(), Map()) : null,
        };

        float[] Map() => [.. voxels.Select(_ => random.NextSingle() - 0.3f)];
    }
}
