using System.Globalization;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;

namespace NeuroBasis.Data.Arrays;

/// <summary>An array from a MAT, HDF5, .npy or .npz file.</summary>
/// <param name="place">The file and variable, for messages.</param>
/// <param name="shape">The size along each dimension.</param>
internal abstract class ArrayValue(string place, int[] shape)
{
    public string Place => place;

    public IReadOnlyList<int> Shape => shape;

    /// <summary>What this is, as in "a 60 x 500 numeric array".</summary>
    public abstract string Description { get; }

    /// <summary>Whether at most one dimension is longer than one.</summary>
    public bool IsVector => shape.Count(size => size > 1) <= 1;

    protected string ShapeText => Describe(shape);

    public static string Describe(IEnumerable<int> shape) =>
        string.Join(" x ", shape.Select(size => size.ToString(CultureInfo.InvariantCulture)));

    public NumericArray AsNumbers() => this as NumericArray ?? throw Unexpected("numbers");

    public NumericArray AsMatrix() =>
        this is NumericArray numbers && shape.Skip(2).All(size => size == 1) ? numbers : throw Unexpected("a matrix of numbers");

    public CellArray AsCells() => this as CellArray ?? throw Unexpected("a cell array");

    public StructArray AsStruct() => this as StructArray ?? throw Unexpected("a struct");

    /// <summary>The rows of a character array, or the entries of a cell vector of strings, without their padding.</summary>
    public IReadOnlyList<string> AsStrings() => this switch
    {
        TextArray text => [.. text.Lines.Select(Unpadded)],
        CellArray { IsVector: true } cells => [.. cells.Items.Select(item => item.AsString())],
        _ => throw Unexpected("a list of names"),
    };

    public string AsString() => this switch
    {
        TextArray { Lines.Count: <= 1 } => string.Concat(AsStrings()),
        CellArray { Items: [var only] } => only.AsString(),
        _ => throw Unexpected("one name"),
    };

    public double AsNumber() => this is NumericArray { Values: [var only] } ? only : throw Unexpected("one number");

    public virtual InputException Unexpected(string expected) => new($"{place}: expected {expected}, but found {Description}.");

    private string Unpadded(string line)
    {
        var name = line.TrimEnd(' ', '\0');
        Limits.Require(name.Length, Limits.NameLength, Place, "characters in a name");
        return name;
    }
}

/// <summary>Numbers of any stored type, logical and sparse ones included.</summary>
internal sealed class NumericArray(string place, int[] shape, double[] values, bool isRowMajor = false) : ArrayValue(place, shape)
{
    /// <summary>In stored order: the first index runs fastest in MAT files, and by default the last in .npy.</summary>
    public double[] Values => values;

    public bool IsRowMajor => isRowMajor;

    public int Rows { get; } = shape.Length > 0 ? shape[0] : 1;

    public int Columns { get; } = shape.Length > 1 ? shape[1] : 1;

    public override string Description => $"a {ShapeText} numeric array";

    public double this[int row, int column] => values[isRowMajor ? (row * Columns) + column : row + (column * Rows)];

    public double[] Row(int row) => Slice(isRowMajor ? row * Columns : row, isRowMajor ? 1 : Rows, Columns);

    public double[] Column(int column) => Slice(isRowMajor ? column : column * Rows, isRowMajor ? Columns : 1, Rows);

    public double[] ToRowMajor()
    {
        if (isRowMajor)
        {
            return values;
        }

        var cells = new double[values.Length];
        for (var row = 0; row < Rows && Columns > 0; row++)
        {
            Row(row).CopyTo(cells, row * Columns);
        }

        return cells;
    }

    private double[] Slice(int start, int step, int count)
    {
        var slice = new double[count];
        for (var index = 0; index < count; index++)
        {
            slice[index] = values[start + (index * step)];
        }

        return slice;
    }
}

internal sealed class TextArray(string place, int[] shape, IReadOnlyList<string> lines) : ArrayValue(place, shape)
{
    public IReadOnlyList<string> Lines => lines;

    public override string Description => $"a {ShapeText} text array";

    /// <summary>Cuts MATLAB's column-major characters into rows.</summary>
    public static TextArray FromColumns<T>(string place, int[] shape, T[] characters, Func<T[], string> decode)
    {
        var rows = characters.Length == 0 ? 0 : shape[0];
        ArrayLimits.CheckItems(place, rows);
        var lines = new string[rows];
        for (var row = 0; row < rows; row++)
        {
            var line = new T[characters.Length / rows];
            for (var column = 0; column < line.Length; column++)
            {
                line[column] = characters[row + (column * rows)];
            }

            lines[row] = decode(line);
        }

        return new TextArray(place, shape, lines);
    }
}

internal sealed class CellArray(string place, int[] shape, IReadOnlyList<ArrayValue> items) : ArrayValue(place, shape)
{
    public IReadOnlyList<ArrayValue> Items => items;

    public override string Description => $"a {ShapeText} cell array";
}

/// <summary>A struct array, held as each field's value in every element.</summary>
internal sealed class StructArray(string place, int[] shape, IReadOnlyDictionary<string, ArrayValue[]> fields)
    : ArrayValue(place, shape)
{
    public IReadOnlyDictionary<string, ArrayValue[]> Fields => fields;

    public override string Description => $"a {ShapeText} struct";

    public IReadOnlyList<ArrayValue> Field(string name) =>
        fields.GetValueOrDefault(name) ?? throw new InputException($"{Place}: the struct has no field '{name}'.");
}

/// <summary>Complex numbers, a function handle or an object. Only asking for its content is an error.</summary>
internal sealed class UnusableArray(string place, string typeName) : ArrayValue(place, [])
{
    public const string Complex = "a complex array";
    public const string FunctionHandle = "a function handle";

    public override string Description => typeName;

    public static string ObjectOfClass(string name) => $"an object of class '{name}'";

    public override InputException Unexpected(string expected) => new(
        $"{base.Unexpected(expected).Message} Save real numbers as a plain matrix, and names as cellstr(names).");
}
