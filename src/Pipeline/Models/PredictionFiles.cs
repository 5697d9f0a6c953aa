using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Output;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Pipeline.Models;

/// <summary>Writes predictions as a table, or as images in the space that the model's voxels came from.</summary>
internal static class PredictionFiles
{
    private const string Cifti = ".dscalar.nii";
    private const string Gifti = ".func.gii";

    public static void WriteCsv(TextWriter writer, NamedTable predicted) => CsvOutput.Write(
        writer,
        ["name", .. predicted.Columns],
        predicted.Rows.Select((name, row) => ModelFolder.Line(name, predicted.Row(row).ToArray())));

    /// <summary>The files that the name stands for, and what writes each. GIFTI takes one per hemisphere.</summary>
    public static List<(string Path, Action<string> Write)> For(string path, Model model, NamedTable predicted)
    {
        if (ByteInput.Extension(path) is not (".nii" or ".gii"))
        {
            return [(path, file => AtomicFile.WriteText(file, writer => WriteCsv(writer, predicted)))];
        }

        bool EndsWith(string ending) => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);
        if (model.Surface is { } surface)
        {
            var files = SurfaceWriter.Files(surface, predicted.Rows, () => predicted.Cells).ToList();
            var ending = files[0].Ending == Cifti ? Cifti : Gifti;
            return EndsWith(ending)
                ? files.ConvertAll(file => (files.Count == 1 ? path : path[..^ending.Length] + file.Ending, file.Write))
                : throw new InputException(
                    $"This model's tasks lie on a {surface.Format} surface. End --out in {ending} or .csv.");
        }

        if (model.Grid is not { } grid)
        {
            throw new InputException("This model's tasks have no coordinates. Write a .csv file instead.");
        }

        if (EndsWith(Cifti) || ByteInput.Extension(path) == ".gii")
        {
            throw new InputException("This model's tasks lie in a volume. End --out in .nii, .nii.gz or .csv.");
        }

        // NIfTI cannot name its volumes. Our own readers find a list of this name beside the image.
        var names = Path.Combine(Path.GetDirectoryName(path) ?? "", $"{ByteInput.Stem(path)}_names.txt");
        var lines = predicted.Rows.Select(name => SafeText.Printable(name) + "\n");
        return
        [
            (path, file => NiftiWriter.Write(file, grid, predicted.Cells)),
            (names, file => AtomicFile.WriteText(file, string.Concat(lines))),
        ];
    }
}
