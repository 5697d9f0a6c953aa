using NeuroBasis.Data.Features.Similarity;
using NeuroBasis.Data.Loading;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>The features of new words for a model that was fitted on similarities, from the very vectors of its fit.</summary>
internal static class ModelSimilarities
{
    public static NamedTable Of(
        Model model, IReadOnlyList<string> words, IReadOnlyList<string> optional, string[] features, LoadContext context)
    {
        var fitted = model.WordVectors ?? throw new InputException(
            "This model was not fitted with --features similarity. Give --features a table with its columns, or fit it again.");
        string[] names = [.. words.Select(Names.Key).Where(word => word.Length > 0).Distinct()];
        if (names.Length == 0)
        {
            throw new InputException("Name the words, as in --words celery,airplane, or with --word-list FILE.");
        }

        var similarity = new SimilarityFeatures(context);
        InputException OtherVectors() => new(similarity.VectorsName == fitted.Name
            ? $"{fitted.Name} has changed since the model was fitted with it. Use the same vectors, or fit again."
            : $"The model was fitted with the vectors of {fitted.Name}, not {similarity.VectorsName}. Give those as --vectors.");
        if (context.Request.Vectors is null && similarity.VectorsName != fitted.Name)
        {
            throw OtherVectors();
        }

        names = [.. names.Union(similarity.WithVectors([.. optional.Select(Names.Key)]))];
        var cosines = similarity.Cosines(names, features, trusted: model.Stimuli);
        context.Readings.Add(
            $"similarity: {names.Length:N0} names by {features.Length:N0} words, as cosines from {similarity.VectorsName}");
        return context.Inputs.Exists(input => input.Role == IVectorSource.Role && input.Sha256 == fitted.Sha256)
            ? cosines
            : throw OtherVectors();
    }
}
