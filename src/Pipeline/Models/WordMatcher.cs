using System.Numerics.Tensors;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Pipeline.Models;

/// <summary>
/// Takes the cosines between an image and the predicted images of many words, without forming those. A prediction is a weighted
/// sum of the model's patterns: its intercepts, and each feature's coefficients. So the patterns' inner products are enough.
/// </summary>
internal sealed class WordMatcher
{
    private readonly double[][] _patterns;

    // Per pattern, each word's weight on it, over the length of that word's predicted image.
    private readonly double[][] _weights;

    /// <param name="model">The model.</param>
    /// <param name="words">A column per entry of its support.</param>
    public WordMatcher(Model model, NamedTable words)
    {
        _patterns = [model.Intercepts, .. model.Coefficients];
        var among = Array.ConvertAll(_patterns, WithPatterns);
        _weights = Array.ConvertAll(_patterns, _ => new double[words.Rows.Count]);
        for (var word = 0; word < words.Rows.Count; word++)
        {
            double[] weights = [1, .. words.Row(word)];
            var square = weights.Zip(among, (weight, products) => weight * TensorPrimitives.Dot<double>(weights, products)).Sum();
            for (var pattern = 0; pattern < weights.Length && square > 0; pattern++)
            {
                _weights[pattern][word] = weights[pattern] / Math.Sqrt(square);
            }
        }
    }

    /// <summary>Writes each word's cosine with an image that is given less the training mean. A zero vector gives 0.</summary>
    public void Match(double[] image, Span<double> cosines)
    {
        cosines.Clear();
        var length = TensorPrimitives.Norm<double>(image);
        if (length == 0)
        {
            return;
        }

        foreach (var (weights, product) in _weights.Zip(WithPatterns(image)))
        {
            TensorPrimitives.MultiplyAdd(weights, product / length, cosines, cosines);
        }
    }

    private double[] WithPatterns(double[] image) =>
        Array.ConvertAll(_patterns, pattern => TensorPrimitives.Dot<double>(pattern, image));
}
