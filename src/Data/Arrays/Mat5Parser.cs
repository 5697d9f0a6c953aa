using System.Text;

namespace NeuroBasis.Data.Arrays;

/// <summary>Parses one variable of a level 5 file, as MathWorks' "MAT-File Format" lays it out.</summary>
internal sealed class Mat5Parser(ByteSource source, string place)
{
    private const int MatrixElement = 14;
    private const uint ComplexFlag = 0x800;
    private const uint LogicalFlag = 0x200;

    private readonly Mat5Elements _elements = new(source);
    private readonly ArrayBudget _budget = new(place);

    private enum ArrayClass
    {
        Cell = 1,
        Struct = 2,
        Object = 3,
        Char = 4,
        Sparse = 5,
        Double = 6,
        UInt64 = 15,
        Function = 16,
        Opaque = 17,
    }

    public MatVariable ReadHeading() => ReadHeading(long.MaxValue).Variable;

    public ArrayValue ReadVariable()
    {
        var value = ReadArray(long.MaxValue, depth: 0);
        source.Finish();
        return value;
    }

    /// <summary>The values of a dense numeric variable, to be enumerated once. Null for any other.</summary>
    public IEnumerable<ReadOnlyMemory<double>>? ReadBlocks()
    {
        var heading = ReadHeading(long.MaxValue);
        if (heading.Variable.Kind != MatKind.Numbers || heading.Class == ArrayClass.Sparse)
        {
            return null;
        }

        var count = ArrayLimits.StoredCount(place, heading.Variable.Shape);
        return source.ReadBlocks(Mat5Elements.NumberTypeOf(ReadTagOf(count, heading.End)), count);
    }

    private Heading ReadHeading(long limit)
    {
        var tag = _elements.ReadTag(limit);
        var end = source.Position + tag.Bytes;
        if (tag.Type != MatrixElement)
        {
            throw new InvalidDataException("an array is missing where one should start");
        }

        if (tag.Bytes == 0)
        {
            return new Heading(new MatVariable("", MatKind.Numbers, [0, 0]), ArrayClass.Double, 0, end);
        }

        var flags = _elements.ReadNumbers(_elements.ReadTag(end), 2) is [var word, _]
            ? (uint)word
            : throw new InvalidDataException("an array has no flags");
        var arrayClass = (ArrayClass)(flags & 0xFF);
        int[] shape = arrayClass == ArrayClass.Opaque
            ? [1, 1]
            : [.. _elements.ReadNumbers(_elements.ReadTag(end), ArrayLimits.Dimensions).Select(size => (int)size)];
        var kind = arrayClass switch
        {
            _ when shape.Length == 0 => throw new InvalidDataException("an array has no size"),
            ArrayClass.Cell => MatKind.Cell,
            ArrayClass.Struct => MatKind.Struct,
            ArrayClass.Char => MatKind.Text,
            >= ArrayClass.Sparse and <= ArrayClass.UInt64 when (flags & ComplexFlag) == 0 => MatKind.Numbers,
            _ => MatKind.Unusable,
        };
        return new Heading(new MatVariable(_elements.ReadName(end), kind, shape), arrayClass, flags, end);
    }

    private ArrayValue ReadArray(long limit, int depth)
    {
        ArrayLimits.CheckDepth(place, depth);
        var heading = ReadHeading(limit);
        int[] shape = [.. heading.Variable.Shape];
        ArrayValue value = heading.Variable.Kind switch
        {
            MatKind.Numbers when heading.Class == ArrayClass.Sparse => ReadSparse(shape, heading),
            MatKind.Numbers => ReadDense(shape, heading.End),
            MatKind.Text => ReadText(shape, heading.End),
            MatKind.Cell => new CellArray(place, shape, ReadItems(ArrayLimits.Count(place, shape), heading.End, depth)),
            MatKind.Struct => ReadStruct(shape, heading.End, depth),
            _ => new UnusableArray(place, ReadTypeName(heading)),
        };
        source.SkipTo(heading.End);
        return value;
    }

    private NumericArray ReadDense(int[] shape, long end)
    {
        var count = ArrayLimits.Count(place, shape);
        if (count == 0 && source.Position == end)
        {
            return new NumericArray(place, shape, []);
        }

        return new NumericArray(place, shape, ReadNumbers(ReadTagOf(count, end)));
    }

    private Mat5Elements.Tag ReadTagOf(long count, long end) =>
        _elements.ReadTag(end) is var tag && Mat5Elements.CountOf(tag) == count
            ? tag
            : throw new InvalidDataException("an array disagrees with its size");

    private NumericArray ReadSparse(int[] shape, Heading heading)
    {
        var rows = ReadNumbers(_elements.ReadTag(heading.End));
        var columnStarts = ReadNumbers(_elements.ReadTag(heading.End));
        var tag = _elements.ReadTag(heading.End);

        // MATLAB labels logical values as doubles, but stores a byte for each.
        var isBytes = (heading.Flags & LogicalFlag) != 0 && Mat5Elements.CountOf(tag) < columnStarts.LastOrDefault();
        var values = ReadNumbers(isBytes ? tag with { Type = Mat5Elements.Utf8 } : tag);
        return SparseMatrix.ToDense(place, shape, rows, columnStarts, values, _budget);
    }

    private double[] ReadNumbers(Mat5Elements.Tag tag)
    {
        _budget.AddValues(Mat5Elements.CountOf(tag));
        return _elements.ReadNumbers(tag, ArrayLimits.Values);
    }

    private TextArray ReadText(int[] shape, long end)
    {
        var count = ArrayLimits.Count(place, shape);
        var tag = source.Position < end ? _elements.ReadTag(end) : default;
        if (count == 0 || tag.Bytes == 0)
        {
            return new TextArray(place, shape, []);
        }

        _budget.AddValues(tag.Bytes);
        _budget.AddItems(shape[0] - 1);
        var unitBytes = ByteSource.SizeOf(Mat5Elements.NumberTypeOf(tag));
        var bytes = _elements.ReadBytes(tag, 4L * count);
        Encoding encoding = unitBytes switch
        {
            1 => System.Text.Unicode.Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1,
            2 => new UnicodeEncoding(source.IsBigEndian, byteOrderMark: false),
            _ => new UTF32Encoding(source.IsBigEndian, byteOrderMark: false),
        };

        // The size counts bytes in Octave, UTF-16 units in MATLAB and code points in SciPy.
        if (bytes.Length == count)
        {
            return TextArray.FromColumns(
                place, shape, bytes, line =>
                    (System.Text.Unicode.Utf8.IsValid(line) ? Encoding.UTF8 : Encoding.Latin1).GetString(line));
        }

        var text = encoding.GetString(bytes);
        if (text.Length == count)
        {
            return TextArray.FromColumns(place, shape, text.ToCharArray(), line => new string(line));
        }

        Rune[] runes = [.. text.EnumerateRunes()];
        return runes.Length == count
            ? TextArray.FromColumns(place, shape, runes, line => string.Concat(line))
            : throw new InvalidDataException("a text disagrees with its size");
    }

    private StructArray ReadStruct(int[] shape, long end, int depth)
    {
        var width = _elements.ReadNumbers(_elements.ReadTag(end), 1) is [>= 0 and <= ArrayLimits.NameBytes and var stated]
            ? Math.Max(1, (int)stated)
            : throw new InvalidDataException("a struct's field names have no length");
        var tag = _elements.ReadTag(end);
        ArrayLimits.CheckItems(place, tag.Bytes / width);
        _budget.AddValues(tag.Bytes);
        string[] names = [.. _elements.ReadBytes(tag, ArrayLimits.Values).Chunk(width).Select(name => Mat5Elements.NameIn(name))];
        var count = ArrayLimits.Count(place, shape);
        _budget.AddItems(names.Length);
        var items = ReadItems((long)count * names.Length, end, depth);
        var fields = new Dictionary<string, ArrayValue[]>(StringComparer.Ordinal);
        foreach (var (field, name) in names.Index())
        {
            fields.TryAdd(name, [.. Enumerable.Range(0, count).Select(element => items[(element * names.Length) + field])]);
        }

        return new StructArray(place, shape, fields);
    }

    private List<ArrayValue> ReadItems(long count, long end, int depth)
    {
        _budget.AddItems(count);
        var items = new List<ArrayValue>();
        while (items.Count < count)
        {
            items.Add(ReadArray(end, depth + 1));
        }

        return items;
    }

    private string ReadTypeName(Heading heading)
    {
        if (heading.Class == ArrayClass.Opaque)
        {
            // The name of the type system ("MCOS") comes before that of the class.
            _elements.ReadName(heading.End);
        }

        return heading.Class switch
        {
            ArrayClass.Object or ArrayClass.Opaque => UnusableArray.ObjectOfClass(_elements.ReadName(heading.End)),
            ArrayClass.Function => UnusableArray.FunctionHandle,
            >= ArrayClass.Sparse and <= ArrayClass.UInt64 => UnusableArray.Complex,
            _ => "an array of an unknown class",
        };
    }

    private sealed record Heading(MatVariable Variable, ArrayClass Class, uint Flags, long End);
}
