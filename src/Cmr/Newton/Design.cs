using System.Numerics.Tensors;
using NeuroBasis.Cmr.Fitting;
using NeuroBasis.Cmr.Kernels;
using NeuroBasis.Numerics;

namespace NeuroBasis.Cmr.Newton;

/// <summary>
/// X, prepared once for any number of responses. Zero columns and repeats of an earlier column are no candidates.
/// </summary>
internal sealed class Design
{
    private readonly DistinctColumns _distinct = new();

    /// <summary>Samples by words. It belongs to the caller, who must not change it while solvers use this design.</summary>
    public Dense X { get; private set; } = new();

    /// <summary>X divided by <see cref="LargestNorm"/>, with zeros for the columns that are no candidates.</summary>
    public SinglePanels Panels { get; } = new();

    public double LargestNorm { get; private set; }

    public int CandidateCount { get; private set; }

    /// <summary>Whether each word is a candidate.</summary>
    public ReadOnlySpan<bool> Candidates => _distinct.IsDistinct;

    public bool IsCandidate(int word) => Candidates[word];

    public Design Load(Dense x)
    {
        X = x;
        _distinct.Load(x);
        LargestNorm = x.Columns == 0 ? 0 : TensorPrimitives.Max(_distinct.Norms);
        CandidateCount = Candidates.Count(true);
        Panels.Load(x, LargestNorm > 0 ? 1 / LargestNorm : 0);
        for (var word = 0; word < x.Columns; word++)
        {
            if (!IsCandidate(word))
            {
                Panels.ClearColumn(word);
            }
        }

        return this;
    }

    /// <summary>Copies columns of X into the rows of <paramref name="result"/>.</summary>
    public Dense Gather(ReadOnlySpan<int> words, Dense result)
    {
        var cells = result.Reshape(words.Length, X.Rows).Cells;
        for (int sample = 0, stride = result.Stride; sample < X.Rows; sample++)
        {
            var source = X.Row(sample);
            for (int place = 0, target = sample; place < words.Length; place++, target += stride)
            {
                cells[target] = source[words[place]];
            }
        }

        return result;
    }
}
