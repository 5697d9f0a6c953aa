using System.Numerics.Tensors;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Data.Features.Similarity;

/// <summary>Features that are cosines between the vectors of stimuli and of candidate words.</summary>
internal sealed class SimilarityFeatures
{
    private const int MostWords = 200_000;
    private const int RowsAtOnce = 64;

    private const string TextAdvice =
        "A stimulus is looked up by its whole text in the stimulus table, and a sentence is never pieced together from its " +
        "words. Only the built-in model reads any sentence. A file with a row for each stimulus's name goes to --features.";

    private readonly LoadContext _context;
    private readonly IVectorSource _source;
    private readonly Dictionary<string, string> _texts = [];

    // Of unit length. Null for a text that was looked up in vain.
    private readonly Dictionary<string, double[]?> _vectors = [];

    /// <summary>Takes the vectors that the context's request names: a file, or its word model.</summary>
    /// <param name="context">The load.</param>
    /// <param name="texts">
    /// By stimulus, the text that is read in place of its name. A stimulus with no text, or a blank one, is read by its name.
    /// </param>
    public SimilarityFeatures(LoadContext context, IReadOnlyDictionary<string, string>? texts = null)
    {
        foreach (var (stimulus, text) in texts ?? new Dictionary<string, string>())
        {
            if (Names.Key(text) is [_, ..] key && key != Names.Key(stimulus))
            {
                _texts[Names.Key(stimulus)] = key;
            }
        }

        var named = context.Request.Vectors;
        var model = context.Request.WordModel;
        _context = context;
        _source = model is not null && (named is null || named.Equals(model.Name, StringComparison.OrdinalIgnoreCase))
                ? new ModelVectors(model, context)
            : Path.Exists(named) ? new FileVectors(named, context)
            : throw new InputException(
                model is not null ? $"--vectors {named} is neither {model.Name} nor a file. Check the path."
                : $"Similarity features need word vectors{(named is null ? "" : $", and there is no file {named}")}. " +
                    "Give --vectors a file, or set WordModel, for instance to the MiniLm of NeuroBasis.Embeddings.");
        context.Sources.Add(_source.Note(hasTexts: _texts.Count > 0));
    }

    /// <summary>The model's name, or the file's.</summary>
    public string VectorsName => _source.Name;

    /// <summary>
    /// Looks up the stimuli, and in the same pass the candidates of the tables to come. A stimulus without a vector is an
    /// error, or with --drop-missing a warning.
    /// </summary>
    /// <param name="stimuli">The study's stimuli.</param>
    /// <param name="vocabularies">Each table's candidates. Null stands for the default ones.</param>
    public void Read(IReadOnlyList<string> stimuli, IEnumerable<IReadOnlyList<string>?> vocabularies)
    {
        LookUp([.. stimuli.Select(TextOf), .. vocabularies.SelectMany(CandidateWords.Of)]);
        var lacking = stimuli.Where(stimulus => !Has(stimulus)).ToList();
        var advice = lacking.Exists(_texts.ContainsKey) ? TextAdvice : "";
        if (lacking.Count == stimuli.Count)
        {
            var examples = Names.List(stimuli.Select(TextOf), atMost: 3);
            throw StimulusMismatch.Error(
                $"{VectorsName} has a vector for none of the study's stimuli ({examples}). " +
                $"Give --vectors a file that has them, or leave it out: the built-in model takes any word. {advice}".TrimEnd());
        }

        _context.Lacks(VectorsName, lacking.ConvertAll(TextOf), _source.OtherWords, advice);
    }

    /// <summary>Whether a stimulus that was looked up has a vector.</summary>
    public bool Has(string stimulus) => HasVector(TextOf(stimulus));

    /// <summary>The table of stimuli by candidates, less the candidates that repeat a stimulus or have no vector.</summary>
    /// <param name="label">The table's name in results.</param>
    /// <param name="stimuli">The rows.</param>
    /// <param name="vocabulary">Any words or phrases. Null means the words of open-5000.</param>
    public FeatureTable Build(string label, IReadOnlyList<string> stimuli, IReadOnlyList<string>? vocabulary)
    {
        var words = CandidateWords.Of(vocabulary);
        List<string> texts = [.. stimuli.Select(TextOf)];
        LookUp([.. texts, .. words]);
        var repeating = words.Where(CandidateWords.Repeating(texts)).ToList();
        var unknown = words.Except(repeating).Where(word => !HasVector(word)).ToList();
        var candidates = words.Except(repeating).Except(unknown).ToList();
        if (candidates.Count == 0)
        {
            throw new InputException(
                $"No candidate word is left for {label}: {repeating.Count} are stimuli or their plurals, and {VectorsName} " +
                $"lacks {unknown.Count}. Give other words with --vocabulary, or other --vectors.");
        }

        if (vocabulary is not null)
        {
            Warn(repeating, $"{label}: these candidates are stimuli or their plurals, and were left out");
            WarnOfNonWords(candidates, "candidates");
        }

        Warn(unknown, $"{VectorsName} lacks {unknown.Count:N0} of the {words.Count:N0} candidate words, which were left out");
        var cosines = Cosines(stimuli, candidates);
        RequireDifferentVectors(texts);
        _context.Readings.Add(
            $"{label}: {stimuli.Count:N0} stimuli by {candidates.Count:N0} candidate words, as cosines from {VectorsName}");
        return new FeatureTable(label, FeatureKind.Values, candidates, cosines.Cells, [.. Enumerable.Range(0, candidates.Count)])
        {
            IsSimilarity = true,
        };
    }

    /// <summary>
    /// Any words or phrases by exactly these candidates, as a fitted model needs them. All must have a vector. The trusted ones
    /// are known to be words, and get no warning if they are rare.
    /// </summary>
    public NamedTable Cosines(
        IReadOnlyList<string> stimuli, IReadOnlyList<string> candidates, IEnumerable<string>? trusted = null)
    {
        Limits.Require((long)stimuli.Count * candidates.Count, Limits.Cells, "The table of similarities", "cells");
        List<string> texts = [.. stimuli.Select(TextOf)];
        LookUp([.. texts, .. candidates]);
        if (texts.Concat(candidates).Where(text => !HasVector(text)).Distinct().ToList() is [_, ..] absent)
        {
            throw new InputException(
                $"{VectorsName} has no vector for {Names.List(absent, text => Names.WithNear(text, _source.OtherWords))}. " +
                "Check the spelling, or give --vectors a file that has them.");
        }

        WarnOfNonWords(texts.Except(trusted ?? []), "stimuli");
        var columns = candidates.Select(word => _vectors[word]!).ToList();
        var cells = new double[stimuli.Count * columns.Count];
        var rows = texts.ConvertAll(text => _vectors[text]!);

        // Both lists may be too large for the cache, so a few rows at a time meet each column.
        for (var firstRow = 0; firstRow < rows.Count; firstRow += RowsAtOnce)
        {
            _context.Options.Cancellation.ThrowIfCancellationRequested();
            for (var column = 0; column < columns.Count; column++)
            {
                for (var row = firstRow; row < Math.Min(firstRow + RowsAtOnce, rows.Count); row++)
                {
                    cells[(row * columns.Count) + column] = TensorPrimitives.Dot<double>(rows[row], columns[column]);
                }
            }
        }

        WarnOfTwins(texts);
        return new NamedTable(stimuli, candidates, cells);
    }

    /// <summary>Those of some words that have a vector.</summary>
    public List<string> WithVectors(IReadOnlyList<string> words)
    {
        LookUp(words.Select(TextOf));
        return [.. words.Where(Has)];
    }

    private string TextOf(string stimulus) => _texts.GetValueOrDefault(stimulus, stimulus);

    private bool HasVector(string text) => _vectors.GetValueOrDefault(text) is not null;

    private void LookUp(IEnumerable<string> texts)
    {
        if (texts.Distinct().Where(text => !_vectors.ContainsKey(text)).ToList() is not [_, ..] wanted)
        {
            return;
        }

        Limits.Require(wanted.Count, MostWords, "The table of similarities", "stimuli and candidate words");
        wanted.ForEach(text => _vectors[text] = null);
        foreach (var (text, vector) in _source.Find(wanted))
        {
            if (!vector.All(value => Math.Abs(value) <= Limits.Magnitude))
            {
                throw new InputException(
                    $"{VectorsName}: the vector of {Names.Quote(text)} has a missing, infinite or too large value. Correct it.");
            }

            // Zeros have no direction. Some tools write them for a word that they do not know.
            if (TensorPrimitives.Norm<double>(vector) is > 0 and var length)
            {
                TensorPrimitives.Divide(vector, length, vector);
                _vectors[text] = vector;
            }
        }
    }

    // A file has a vector only for what its maker meant. A model makes one up for anything.
    private void WarnOfNonWords(IEnumerable<string> texts, string things)
    {
        if (_source is ModelVectors)
        {
            Warn(
                DoubtfulTexts.Among([.. texts.Distinct()], _context.Request.WordModel!),
                $"{VectorsName} goes by names alone, and these {things} do not look like English words or phrases that it " +
                "knows. Unless they are just rare words, their similarities may mean nothing");
        }
    }

    private void RequireDifferentVectors(List<string> texts)
    {
        if (texts.Count > 1 && texts.TrueForAll(text => _vectors[text].AsSpan().SequenceEqual(_vectors[texts[0]])))
        {
            throw new InputException(
                $"{VectorsName} gives all stimuli the same vector ({Names.List(texts, atMost: 3)}), so it cannot tell them " +
                "apart. That happens to words in a script that it does not know. Name the stimuli in English, give each an " +
                "English text with --stimulus-table, or give --vectors a file for their language.");
        }
    }

    private void WarnOfTwins(IEnumerable<string> stimuli)
    {
        var sameValues = EqualityComparer<double[]>.Create(
            (left, right) => left.AsSpan().SequenceEqual(right), vector => vector.Sum().GetHashCode());
        Warn(
            [.. stimuli.Distinct().GroupBy(text => _vectors[text]!, sameValues).Where(twins => twins.Count() > 1)
                .SelectMany(twins => twins)],
            $"{VectorsName} gives these stimuli the same vector as another, so it cannot tell them apart");
    }

    private void Warn(List<string> texts, string finding)
    {
        if (texts.Count > 0)
        {
            _context.Warnings.Add($"{finding}: {Names.List(texts)}.");
        }
    }
}
