using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables.Layout;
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
            .Select(list => (list.Name, Value: file.Read(list.Name)))
            .Where(list => list.Value is not CellArray cells || cells.Items.All(item => item is TextArray))
            .Select(list => NameList.Of(list.Name, list.Name, list.Value.AsStrings()));
        return Named(path, matrix, [.. lists], options);
    }

    private static NamedTable Named(string path, NumericArray matrix, NameList[] inside, ReadOptions options)
    {
        if (matrix.Values.Length == 0)
        {
            throw matrix.Unexpected("a table");
        }

        List<NameList> lists = [.. Beside(path, matrix, options), .. inside];
        var unnamed = options.StimuliAs == TableSide.Columns ? $"{matrix.Columns} columns" : $"{matrix.Rows} rows";
        var names = ListOfStimuli(path, matrix, lists, options) ?? throw new InputException(
            $"{matrix.Place} has {unnamed} without names. List them, one per line, in {ByteInput.Stem(path)}.names.txt " +
            "beside it. A MAT file may instead hold them as a cell array of strings.");
        var side = matrix.Rows != matrix.Columns ? (names.Items.Count == matrix.Rows ? TableSide.Rows : TableSide.Columns)
            : options.StimuliAs ?? names.Side;
        if (side is null)
        {
            options.Warn?.Invoke(
                $"{Path.GetFileName(path)} is square; {Names.List(names.Items, atMost: 2)} were taken to name its rows. " +
                "--stimuli-as rows or columns settles this.");
        }

        var isUpright = side != TableSide.Columns;
        var (width, taken, other) = isUpright ? (matrix.Columns, "rows", "columns") : (matrix.Rows, "columns", "rows");
        var columns = lists.Find(list => list != names && list.Items.Count == width && list.Items.Distinct().Count() == width);
        var kept = names.Items.Index().Where(name => options.WantedRows?.Contains(name.Item) != false).ToList();
        return new NamedTable(
            [.. kept.Select(name => name.Item)],
            columns?.Items ?? [.. VectorRows.Numbered(width)],
            [.. kept.SelectMany(name => isUpright ? matrix.Row(name.Index) : matrix.Column(name.Index))])
        {
            OtherRows = [.. names.Items.Except(kept.Select(name => name.Item))],
            Reading = new TableReading($"in {taken} (named by {names.Origin})")
            {
                Advice = columns is null ? "" : $" If {columns.Origin} names them, pass --stimuli-as {other}.",
            },
        };
    }

    private static NameList? ListOfStimuli(string path, NumericArray matrix, List<NameList> lists, ReadOptions options)
    {
        var (known, isSquare) = (options.KnownRows ?? Names.SetOf([]), matrix.Rows == matrix.Columns);
        NameList? Best(int length, NameList? taken) =>
            lists.Where(list => list.Items.Count == length && list != taken).MaxBy(list => SideNames.Of(list.Items, known).Found);
        var rows = Best(matrix.Rows, taken: null);
        var columns = Best(matrix.Columns, taken: rows);
        if (options.StimuliAs is { } asked && !isSquare)
        {
            return asked == TableSide.Rows ? rows : columns;
        }

        if (rows is null || columns is null)
        {
            return rows ?? columns;
        }

        // Of a square matrix, either list could name either side. The one that comes first is taken for the rows'.
        (rows, columns) = isSquare && lists.IndexOf(columns) < lists.IndexOf(rows) ? (columns, rows) : (rows, columns);
        TableSide? declared =
            rows.IsOfStimuli == columns.IsOfStimuli ? null : rows.IsOfStimuli ? TableSide.Rows : TableSide.Columns;
        var side = Orientation.ByFeatures(rows.Items, columns.Items, options.KnownColumns, declared)
            ?? Orientation.Choose(SideNames.Of(rows.Items, known), SideNames.Of(columns.Items, known), known.Count, declared)
            ?? options.StimuliAs
            ?? (rows.Items.SequenceEqual(columns.Items) ? TableSide.Rows : throw new InputException(
                $"{path}: both {rows.Origin} and {columns.Origin} name the stimuli. Say where they are, with --stimuli-as rows " +
                "or --stimuli-as columns."));
        return side == TableSide.Rows ? rows : columns;
    }

    private static IEnumerable<NameList> Beside(string path, NumericArray matrix, ReadOptions options)
    {
        var stem = Path.Combine(Path.GetDirectoryName(path) ?? "", ByteInput.Stem(path));
        var files = SideEndings
            .SelectMany(ending => ".-_".Select(joint => stem + joint + ending), (ending, name) => (ending, name))
            .SelectMany(side => new[] { (side.ending, File: side.name + ".txt"), (side.ending, File: side.name + ".npy") });
        foreach (var (ending, file) in files.Where(side => File.Exists(side.File)))
        {
            options.OnSideFile?.Invoke(file);
            var list = ByteInput.Extension(file) == ".npy" ? NpyFile.Read(file).AsStrings() : WordList.Read(file, options);
            yield return list.Count == matrix.Rows || list.Count == matrix.Columns
                ? NameList.Of(Path.GetFileName(file), ending, list)
                : throw new InputException(
                    $"{file} has {list.Count} names, but {matrix.Place} is {matrix.Rows} x {matrix.Columns}. " +
                    "Give one name per line, with no header.");
        }
    }

    /// <param name="Origin">The file or variable.</param>
    /// <param name="Title">The variable, or the ending of the file's name.</param>
    /// <param name="Items">The names.</param>
    private sealed record NameList(string Origin, string Title, List<string> Items)
    {
        public bool IsOfStimuli => Title is "names" or "nouns" || Headings.SideOfStimuli(Title) == TableSide.Rows;

        public TableSide? Side => Title switch { "rows" => TableSide.Rows, "columns" => TableSide.Columns, _ => null };

        public static NameList Of(string origin, string title, IEnumerable<string> names) =>
            new(origin, title, [.. names.Select(Names.Clean)]);
    }
}
