using System.Security.Cryptography;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>
/// <c>weights.npy</c>, which holds a model's numbers with a column per task. Its rows are the intercepts, the noise levels, the
/// mean training image, and then the coefficients of each word in use.
/// </summary>
internal static class ModelWeights
{
    public const int FirstFormat = 3;
    public const string Name = "weights.npy";

    private const int RowsBeforeCoefficients = 3;

    /// <summary>What stays in <c>model.json</c>. Voxels that are named by their place need no list of names.</summary>
    public static Model Without(Model model)
    {
        using var hash = SHA256.Create();
        using (var hashed = new CryptoStream(Stream.Null, hash, CryptoStreamMode.Write))
        {
            NpyOutput.Write(hashed, Rows(model));
        }

        return model with
        {
            WeightsSha256 = Convert.ToHexStringLower(hash.Hash!),
            Tasks = model.Tasks.SequenceEqual(NamesByPlace(model)) ? [] : model.Tasks,
            Intercepts = [],
            NoiseLevels = [],
            Coefficients = [],
            Images = model.Images is null ? null : model.Images with { MeanImage = [] },
        };
    }

    public static void Write(string folder, Model model) =>
        AtomicFile.WriteDurably(Path.Combine(folder, Name), stream => NpyOutput.Write(stream, Rows(model)));

    /// <summary>Completes what <see cref="Without"/> left.</summary>
    public static Model Read(string folder, Model described)
    {
        var path = Path.Combine(folder, Name);
        if (!File.Exists(path) || ByteInput.Sha256(path) != described.WeightsSha256)
        {
            throw new InputException(
                $"{path} is missing or damaged. It must lie beside {ModelFile.Name} as it was written. " +
                "Restore it, or fit again.");
        }

        var weights = NpyFile.Read(path).AsMatrix();
        return described with
        {
            Tasks = described.Tasks.Count > 0 ? described.Tasks : NamesByPlace(described),
            Intercepts = weights.Row(0),
            NoiseLevels = weights.Row(1),
            Images = described.Images is null ? null : described.Images with { MeanImage = weights.Row(2) },
            Coefficients = [.. Enumerable.Range(0, weights.Rows).Skip(RowsBeforeCoefficients).Select(weights.Row)],
        };
    }

    private static double[][] Rows(Model model) =>
        [model.Intercepts, model.NoiseLevels, model.Images?.MeanImage ?? new double[model.Tasks.Count], .. model.Coefficients];

    private static IReadOnlyList<string> NamesByPlace(Model model)
    {
        var count = model.Grid?.Cells.Length ?? model.Surface?.Places?.Length ?? 0;
        return TaskList.OfVoxels([.. Enumerable.Range(0, count)], names: null, model.Grid, model.Surface).Names;
    }
}
