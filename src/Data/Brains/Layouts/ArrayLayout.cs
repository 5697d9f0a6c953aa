using System.Globalization;
using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Brains.Images;
using NeuroBasis.Data.Brains.Naming;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>A matrix or a 4-D array in a .npy, .npz, MAT or HDF5 file, with presentations along either end.</summary>
internal sealed class ArrayLayout : ILayout
{
    private static readonly HashSet<string> UsualVariables = Names.SetOf(["betas", "beta", "responses"]);
    private static readonly HashSet<string> OtherVariables = Names.SetOf(["affine", "mask"]);
    private static readonly HashSet<string> RunVariables = Names.SetOf(["run", "runs", "chunks"]);

    public ImageFile? Open(ResponseSource source)
    {
        if (ByteInput.Extension(source.Path) == ".npy")
        {
            return Of(source, NpyFile.Stored(source.Path), "array", affine: null);
        }

        if (!ArrayFile.HasExtension(source.Path))
        {
            return null;
        }

        using var arrays = ArrayFile.OpenByExtension(source.Path);
        var variable = source.Variable?.TrimStart('/') ?? ChooseVariable(arrays);
        var file = Of(source, arrays, variable);
        if (arrays is Hdf5File && file.Images.Space.Volume is { IsRowMajor: true } volume
            && !Hdf5Axes.AreSettledBy(volume.Affine) && Hdf5Axes.AreInDoubt(arrays.Stored(variable).Shape))
        {
            source.Options.Warn?.Invoke(Hdf5Axes.Doubt);
        }

        return file;
    }

    /// <summary>A variable, with the names, runs and affine that lie beside it in the file.</summary>
    public static ImageFile Of(ResponseSource source, ArrayFile arrays, string variable)
    {
        var array = arrays.Stored(variable);
        var affine = array.Shape.Length == 4 && arrays.Find("affine") is { Kind: MatKind.Numbers, Shape: [4, 4] }
            ? arrays.Read("affine").AsMatrix().ToRowMajor()
            : null;
        var file = Of(source, array, $"variable '{variable}'", affine);
        bool Fits(int count) => count == file.Images.Count || count == file.Turned!.Count;
        var runs = arrays.Variables.FirstOrDefault(other =>
            other.Kind == MatKind.Numbers && RunVariables.Contains(other.Name) && Fits(LabelReader.ListLength(other)));
        return file with
        {
            Names = source is { Names: null, NamesFile: null } ? LabelReader.InArrays(arrays, source, Fits) : null,
            Runs = runs is null
                ? null
                : [.. arrays.Read(runs.Name).AsNumbers().Values.Select(run => run.ToString(CultureInfo.InvariantCulture))],
            Content = arrays.Listing() + (arrays.Variables.Any(other => other.Kind == MatKind.Unusable)
                ? " Names can be read if they are saved as cellstr(names) in MATLAB, or array.astype(str) in NumPy."
                : ""),
        };
    }

    public static ImageFile Of(ResponseSource source, StoredArray array, string format, double[]? affine)
    {
        int[] shape = array.Shape.Skip(2).All(size => size == 1) ? [.. array.Shape.Concat([1, 1]).Take(2)]
            : array.Shape.Count(size => size > 1) == 2 ? [.. array.Shape.Where(size => size > 1)]
            : array.Shape;
        var size = $"{array.Place} is {ArrayValue.Describe(array.Shape)}";
        if (shape.Length is not (2 or 4) || shape.Contains(0))
        {
            throw new InputException(
                $"{size}. Responses are a matrix of presentations by voxels, or a 4-D array with a volume per presentation.");
        }

        // MATLAB lists the axes of an HDF5 file backwards, the affine's too. It wrote the Natural Scenes Dataset's files.
        var isBackwards = array.IsRowMajor && NameParts.IsNsdSession(source.Path);
        if (array.IsRowMajor && affine is not null && Hdf5Axes.IsTransposed(affine))
        {
            affine = Hdf5Axes.Transposed(affine);
            isBackwards = true;
        }

        ImageSpace Space(int[] sizes)
        {
            if (sizes is [var count])
            {
                Limits.Require(count, ArrayLimits.Voxels, array.Place, "rows or columns");
                return new ImageSpace(count);
            }

            var volume = new Volume(sizes, affine) { IsRowMajor = array.IsRowMajor };
            return ImageSpace.Of(isBackwards ? volume.Reversed() : volume);
        }

        ImageSeries Along(int count, int[] rest, bool isSlowest) => isSlowest
            ? ImageSeries.ImageByImage(count, Space(rest), array.Blocks) with { IsHeld = array.IsHeld }
            : ImageSeries.VoxelByVoxel(count, Space(rest), array.Blocks) with { IsHeld = array.IsHeld };
        var first = Along(shape[0], shape[1..], array.IsRowMajor);
        var last = Along(shape[^1], shape[..^1], !array.IsRowMajor);
        var prefersFirst = shape.Length == 2 || isBackwards;
        return new ImageFile(source, format, prefersFirst ? first : last) { Turned = prefersFirst ? last : first, Size = size };
    }

    private static string ChooseVariable(ArrayFile arrays)
    {
        var matrices = arrays.Variables.Where(variable => variable.IsMatrix).ToList();
        var candidates = arrays.Variables
            .Where(variable => variable.Kind == MatKind.Numbers && variable.Shape.Count(size => size > 1) > 1)
            .Where(variable => !OtherVariables.Contains(variable.Name))
            .ToList();
        return candidates.FindAll(variable => UsualVariables.Contains(variable.Name.Split('/')[^1])) is [var usual] ? usual.Name
            : candidates is [var only] ? only.Name
            : matrices is [var matrix] && arrays is MatFile ? matrix.Name
            : arrays.Variables is [{ Kind: MatKind.Unusable } unusable] ? unusable.Name
            : throw new InputException(
                $"{arrays.Path}: name the matrix of responses with --response-variable NAME, or STRUCT.FIELD. " +
                $"{arrays.Listing()}");
    }
}
