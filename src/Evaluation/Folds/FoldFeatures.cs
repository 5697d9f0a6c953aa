using NeuroBasis.Cmr.Fast;
using NeuroBasis.Numerics;

namespace NeuroBasis.Evaluation.Folds;

/// <summary>A table's columns as a fold's selections see them, and the solver that holds their training rows.</summary>
internal sealed record Candidates(ScaledFeatures Table, CentredRows Columns, Selector Selector)
{
    /// <summary>Some columns of the table's other words, centred and scaled as the stimuli's are.</summary>
    public Dense OtherWords(int[] words, Dense result)
    {
        result.SetColumns(Table.OtherWords!, words).AddToRows(Array.ConvertAll(words, word => -Columns.Means[word]));
        return result.SetScaledColumns(result, Array.ConvertAll(words, word => Columns.Factors[word]));
    }
}

/// <summary>The feature tables of one fold, in the forms that methods ask for. A fold's fits share them.</summary>
internal sealed class FoldFeatures
{
    private readonly CentredRows _columns = new();
    private readonly Selector _selector = new();
    private readonly Dictionary<ScaledFeatures, Dense> _residuals = [];
    private readonly Scratch _residualBuffers = new();
    private readonly Dense _work = new();
    private PreparedFold _prepared = PreparedFold.None;
    private ScaledFeatures? _tableOfCandidates;

    private Fold Fold => _prepared.Fold;

    public void Begin(PreparedFold fold)
    {
        _prepared = fold;
        _tableOfCandidates = null;
        _residuals.Clear();
        _residualBuffers.Recall();
    }

    /// <summary>All stimuli's rows of a table, less what the confounds explain.</summary>
    public Dense Cells(ScaledFeatures features)
    {
        if (_prepared.Confounds is not { } confounds)
        {
            return features.Cells;
        }

        if (!_residuals.TryGetValue(features, out var residuals))
        {
            residuals = confounds.ResidualFeatures(features.Cells, _work, _residualBuffers.Lend());
            _residuals[features] = residuals;
        }

        return residuals;
    }

    /// <summary>A table's columns, centred and scaled on the training rows. They hold until another table is asked for.</summary>
    public Candidates CandidatesOf(ScaledFeatures features)
    {
        if (features != _tableOfCandidates)
        {
            var cells = features.Parts.Count > 0 ? OnCommonScale(features) : Cells(features);
            _columns.Load(cells, Fold.Training, Fold.HeldOut, features.Recipe.StandardizesColumns);
            _selector.Load(_columns.Training);
            _tableOfCandidates = features;
        }

        return new Candidates(features, _columns, _selector);
    }

    /// <summary>Scales joined tables so that each one's largest training deviation is 1, and none wins by its units.</summary>
    private Dense OnCommonScale(ScaledFeatures joined)
    {
        var cells = Cells(joined);
        var factors = _columns.Load(cells, Fold.Training, [], standardize: true).Factors.ToArray();
        foreach (var part in joined.Parts.Where(part => part.SharesOneScale))
        {
            // A constant column has the factor zero, and is no candidate in this fold.
            var least = factors[part.Columns].Where(factor => factor > 0).DefaultIfEmpty().Min();
            factors.AsSpan(part.Columns).Fill(least);
        }

        return _work.SetScaledColumns(cells, factors);
    }
}
