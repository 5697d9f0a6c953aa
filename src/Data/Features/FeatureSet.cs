using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Catalog;
using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Features;

/// <summary>The feature tables of one run. Each is read once, however many vocabularies narrow it.</summary>
/// <param name="named">The stimuli of the images.</param>
/// <param name="spellings">How the images spell each of them.</param>
/// <param name="labels">Where their names came from.</param>
/// <param name="context">The load.</param>
internal sealed class FeatureSet(
    IReadOnlyList<string> named, ILookup<string, string> spellings, Labels? labels, LoadContext context)
{
    private const int HighestRating = 10;

    private readonly Dictionary<string, StimulusRows> _read = [];
    private readonly Dictionary<string, NamedTable> _joined = [];
    private readonly Dictionary<FeatureSource, IReadOnlyList<string>?> _similarityWords = [];
    private SimilarityFeatures? _similarity;

    public NameReader NameReader
    {
        get
        {
            if (_similarityWords.Count == 0)
            {
                return NameReader.None;
            }

            return File.Exists(context.Request.Vectors) ? NameReader.VectorFile : NameReader.WordModel;
        }
    }

    // --name-column may then be meant for another of them.
    private bool HasSeveralFiles => context.Request.Features.Select(source => source.Table)
        .Append(context.Request.Handcrafted).Append(context.Request.Confounds?.Table)
        .Distinct().Count(table => BuiltIn.Find(table ?? "") is null && File.Exists(table)) > 1;

    /// <summary>Whether a file's name such as iceCream was read as two words.</summary>
    private bool WereSplit => labels?.OtherReadings.Contains(NameReading.Unsplit) == true;

    /// <summary>Reads a built-in table or a file.</summary>
    public async Task ReadAsync(FeatureSource source, string role)
    {
        if (IsSimilarity(source))
        {
            _similarityWords[source] = source.Vocabulary is { } vocabulary
                ? Vocabulary.Words(context.Use("vocabulary", vocabulary), context.Options)
                : null;
            return;
        }

        var table = source.Table!;
        if (_read.ContainsKey(table))
        {
            return;
        }

        var name = Path.GetFileName(table);
        var content = source.Matrix is { } matrix ? context.Use(role, matrix).ToTable()
            : BuiltIn.Find(table) is { IsStudy: false } manifest ? await BuiltInFeatures.ReadAsync(manifest, role, context)
            : Path.Exists(table) ? ReadFile(table, role)
            : throw new InputException(
                $"The feature table {table} is neither a file nor one of similarity, {BuiltIn.Listing(studies: false)}.");
        var rows = _read[table] = new StimulusRows(name, content, named, spellings);
        var missing = named.Where(stimulus => !rows.Has(stimulus)).ToList();
        var advice = IsBuiltIn(source)
            ? "--features similarity takes any English words as stimuli."
            : $"They were looked for {content.Reading.Place}.{content.Reading.Advice}";
        var others = content.OtherRows.Concat(content.Rows).Except(named, Names.Comparer);
        NumberedNames.Check(name, content.Reading, labels, context.Warnings);
        if (WereSplit && missing.Select(Unsplit).Intersect(content.Rows, Names.Comparer).Any())
        {
            throw StimulusMismatch.Error($"{name} spells the stimuli as the files' names do.", NameReading.Unsplit);
        }

        advice += MeaningOf(missing, others);
        if (missing.Count == named.Count)
        {
            var instead = !IsBuiltIn(source) && others.Any() ? $", but {Names.List(others, atMost: 3)}" : "";
            throw StimulusMismatch.Error(
                $"{name} has none of the study's stimuli ({Names.List(named, atMost: 3)}){instead}. {advice}");
        }

        context.Lacks(name, missing, others, advice);
    }

    /// <summary>The stimuli that every table has.</summary>
    public List<string> InEveryTable() => [.. named.Where(stimulus => _read.Values.All(rows => rows.Has(stimulus)))];

    /// <summary>Those of them that have a word vector, if any is needed. One pass looks up all vocabularies too.</summary>
    /// <param name="texts">What is read for each of them.</param>
    public List<string> WithVectors(IReadOnlyDictionary<string, string> texts)
    {
        var stimuli = InEveryTable();
        if (_similarityWords.Count > 0)
        {
            _similarity = new SimilarityFeatures(context, texts);
            _similarity.Read(stimuli, _similarityWords.Values);
        }
        else if (context.Request.Vectors is not null)
        {
            throw new InputException("--vectors goes with --features similarity.");
        }

        return stimuli.FindAll(stimulus => _similarity?.Has(stimulus) != false);
    }

    public List<FeatureTable> Build(List<FeatureSource> sources, IReadOnlyList<string> stimuli) =>
        [.. sources.Zip(FeatureSources.Labels(sources), (source, label) => Build(source, label, stimuli))];

    public FeatureTable Build(FeatureSource source, string label, IReadOnlyList<string> stimuli)
    {
        if (IsSimilarity(source))
        {
            if (source.Kind == FeatureKind.Counts)
            {
                context.Warnings.Add("--feature-kind is for files. Similarities are always values.");
            }

            return _similarity!.Build(label, stimuli, _similarityWords[source]);
        }

        var name = Path.GetFileName(source.Table!);
        if (!_joined.TryGetValue(source.Table!, out var table))
        {
            table = _read[source.Table!].For(stimuli);

            // The pictures' measures are whole and are no words, so they keep their published names.
            if (!IsBuiltIn(source) || BuiltIn.Find(source.Table!)!.Layout != DataLayout.Pictures)
            {
                table = FeatureColumns.Clean(name, table, context.Warnings);
            }

            _joined[source.Table!] = table;
        }

        var builtIn = IsBuiltIn(source) ? BuiltIn.Find(source.Table!)!.FeatureKind : null;
        var kind = builtIn ?? KindOfFile(name, table, source.Kind);
        var columnsAre = kind == FeatureKind.Counts ? "words, as counts" : "features, as values";
        context.Readings.Add(_read[source.Table!].Reading.Line(name, stimuli.Count, "stimuli", table.Columns.Count, columnsAre));
        if (builtIn is not null && source.Kind is { } asked && asked != builtIn)
        {
            context.Warnings.Add($"--feature-kind is for files. The built-in {name} keeps its own kind.");
        }

        var empty = stimuli.Where((_, row) => !table.Row(row).ContainsAnyExcept(0.0)).ToList();
        if (empty.Count > 0)
        {
            context.Warnings.Add($"{name} has only zeros for {Names.List(empty)}, so it says nothing about these stimuli.");
        }

        var candidates = source.Vocabulary is { } vocabulary
            ? Vocabulary.Narrow(context.Use("vocabulary", vocabulary), name, table.Columns, context.Options)
            : [.. Enumerable.Range(0, table.Columns.Count)];
        return new FeatureTable(label, kind, table.Columns, table.Cells, candidates);
    }

    /// <summary>The similarities of those of some further words that have a vector.</summary>
    public NamedTable Similarities(IReadOnlyList<string> words, IReadOnlyList<string> candidates) =>
        _similarity!.Cosines(
            _similarity.WithVectors(words), candidates, trusted: context.Request.RankWords is null ? words : null);

    private static bool IsSimilarity(FeatureSource source) =>
        source.Matrix is null && StudyInputs.Canonical(source.Table) == FeatureSource.Similarity;

    private static bool IsBuiltIn(FeatureSource source) => source.Matrix is null && BuiltIn.Find(source.Table ?? "") is not null;

    private static string Unsplit(string stimulus) => stimulus.Replace(" ", "", StringComparison.Ordinal);

    /// <summary>What else the names that a table lacks may be, as a sentence after a space.</summary>
    private string MeaningOf(List<string> missing, IEnumerable<string> others)
    {
        if (missing.Select(stimulus => Twins.Stem(spellings[stimulus].First())).Intersect(others, Names.Comparer).Any())
        {
            return " If these are trials or exemplars of its stimuli, pass --exemplars merge.";
        }

        var hasEvents = missing.Exists(stimulus => EventNames.KindOf(stimulus) != EventKind.None);
        return hasEvents ? " --ignore-events leaves out events that are no stimuli." : "";
    }

    private NamedTable ReadFile(string path, string role)
    {
        var step = $"Reading {Path.GetFileName(path)}";
        context.Report(step, 0, 1);
        var options = context.Options with
        {
            WantedRows = Names.SetOf(WereSplit ? named.Concat(named.Select(Unsplit)) : named),
            KnownRows = Names.SetOf(named),
            NameColumnIsOptional = HasSeveralFiles,
            OnSideFile = file => context.Use($"names of {role}", file),
        };
        var table = TableReader.Read(path, options);
        context.Use(role, path);
        context.Report(step, 1, 1);
        return table;
    }

    private FeatureKind KindOfFile(string name, NamedTable table, FeatureKind? asked)
    {
        var negative = Array.FindIndex(table.Cells, cell => cell < 0);
        if (asked == FeatureKind.Counts && negative >= 0)
        {
            throw new InputException(
                $"{name} cannot hold counts: {FeatureColumns.Place(table, negative)} is negative. Use --feature-kind values.");
        }

        // Scaling the rows of a single column would give every stimulus the same value.
        var isSingle = table.Columns.Count == 1;
        if (asked == FeatureKind.Counts && isSingle)
        {
            throw new InputException($"{name} cannot hold counts: it has a single column. Use --feature-kind values.");
        }

        var isWhole = negative < 0 && table.Cells.All(double.IsInteger);
        var looksCounted = isWhole && !isSingle;
        var kind = asked ?? (looksCounted ? FeatureKind.Counts : FeatureKind.Values);
        var reading = kind == FeatureKind.Counts ? "counts, whose rows are scaled" : "values, whose rows are not scaled";
        var reason = (asked, isWhole) switch
        {
            (not null, _) => "as asked",
            (_, true) when isSingle => "since there is a single column",
            _ => $"since {(isWhole ? "every" : "not every")} cell is a non-negative integer; --feature-kind overrides this",
        };
        var description = $"{table.Columns.Count} features, read as {reading} ({reason}).";
        if (!context.Sources.Any(note => note.Name == name && note.Description == description))
        {
            context.Sources.Add(new SourceNote(name, description, "Supplied by the user.", []));
        }

        // Real counts have zeros or large numbers among them.
        if (asked is null && looksCounted && table.Cells.All(cell => cell is >= 1 and <= HighestRating))
        {
            context.Warnings.Add(
                $"{name} was read as {reading}, but its cells are all from 1 to {table.Cells.Max()}. " +
                "If they are ratings, pass --feature-kind values.");
        }

        return kind;
    }
}
