using NeuroBasis.Data.Arrays;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Tables.Formats;

/// <summary>A bare matrix from a MAT or .npy file. Lists in or beside the file name whichever side their length fits.</summary>
internal static class MatrixTable
{
    private static readonly string[] SideEndings = ["names", "rows", "columns"];

    public static NamedTable FromNpy(string path, ReadOptions options) => Named(path, NpyFile.Read(path).AsMatrix(), [], options);

    public static NamedTable FromMat(string path, ReadOptions options)
    {
        using var file = MatFile.Open(path);
        var variable = options.Variable ?? (file.Variables.Where(candidate => candidate.IsMatrix).ToList() is [var only]
            ? only.Name
            : throw new InputException($"{path}: name the table's matrix with --variable NAME. {file.Listing()}"));
        var matrix = file.Read(variable).AsMatrix();
        bool Fits(long length) => length == matrix.Rows || length == matrix.Columns;
        var lists = file.Variables
            .Where(list => list is { Kind: MatKind.Text } or { Kind: MatKind.Cell, Shape: [1, _] or [_, 1] })
            .Where(list => Fits(list.Kind == MatKind.Text ? list.Shape[0] : list.Shape.Max()))
            .Select(list => file.Read(list.Name))
            .Where(list => list is not CellArray cells || cells.Items.All(item => item is TextArray))
            .Select(list => list.AsStrings());
        return Named(path, matrix, [.. lists], options);
    }

    private static NamedTable Named(string path, NumericArray matrix, IReadOnlyList<string>[] inside, ReadOptions options)
    {
        if (matrix.Values.Length == 0)
        {
            throw matrix.Unexpected("a table");
        }

        var lists = Beside(path, matrix, options).Concat(inside).Select(list => list.Select(Names.Clean).ToList()).ToList();
        var wanted = options.WantedRows;
        var names = wanted is null
            ? lists.Find(list => list.Count == matrix.Rows) ?? lists.FirstOrDefault()
            : lists.MaxBy(list => Orientation.Found(list, wanted));
        if (names is null)
        {
            throw new InputException(
                $"{matrix.Place} has {matrix.Rows} rows without names. " +
                $"List them, one per line, in {ByteInput.Stem(path)}.names.txt " +
                "beside it. A MAT file may instead hold them as a cell array of strings.");
        }

        if (matrix.Rows == matrix.Columns)
        {
            options.Warn?.Invoke(
                $"{Path.GetFileName(path)} is square; {Names.List(names, atMost: 2)} were taken to name its rows.");
        }

        var isUpright = names.Count == matrix.Rows;
        var width = isUpright ? matrix.Columns : matrix.Rows;
        var columns = lists.Find(list => list != names && list.Count == width && list.Distinct().Count() == width);
        var kept = Enumerable.Range(0, names.Count).Where(row => wanted?.Contains(names[row]) != false).ToList();
        return new NamedTable(
            [.. kept.Select(row => names[row])],
            columns ?? [.. VectorRows.Numbered(width)],
            [.. kept.SelectMany(row => isUpright ? matrix.Row(row) : matrix.Column(row))]);
    }

    private static IEnumerable<IReadOnlyList<string>> Beside(string path, NumericArray matrix, ReadOptions options)
    {
        var stem = Path.Combine(Path.GetDirectoryName(path) ?? "", ByteInput.Stem(path));
        var files = SideEndings
            .SelectMany(ending => ".-_".Select(joint => stem + joint + ending))
            .SelectMany(name => new[] { name + ".txt", name + ".npy" });
        foreach (var file in files.Where(File.Exists))
        {
            options.OnSideFile?.Invoke(file);
            var list = ByteInput.Extension(file) == ".npy" ? NpyFile.Read(file).AsStrings() : WordList.Read(file, options);
            yield return list.Count == matrix.Rows || list.Count == matrix.Columns ? list : throw new InputException(
                $"{file} has {list.Count} names, but {matrix.Place} is {matrix.Rows} x {matrix.Columns}. " +
                "Give one name per line, with no header.");
        }
    }
}
