using System.Numerics;
using System.Numerics.Tensors;
using PureHDF;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>Turns the HDF5 objects of one MAT 7.3 variable into arrays. HDF5 lists MATLAB's dimensions in reverse.</summary>
internal sealed class Mat73Parser(Func<NativeObjectReference1, IH5Object> resolve, WatchedStream stream, string place)
{
    private const string ClassAttribute = "MATLAB_class";
    private const string SparseAttribute = "MATLAB_sparse";
    private const string EmptyAttribute = "MATLAB_empty";

    private readonly ArrayBudget _budget = new(place);
    private long _bytesLeft = stream.Length * ArrayLimits.DeflateRatio;
    private long _referencesLeft = stream.Length;

    public static MatVariable Describe(IH5Object item)
    {
        var kind = ClassOf(item) switch
        {
            _ when IsComplex(item) => MatKind.Unusable,
            "struct" => MatKind.Struct,
            "cell" => MatKind.Cell,
            "char" => MatKind.Text,
            "double" or "single" or "logical" or "canonical empty" or "int8" or "int16" or "int32" or "int64"
                or "uint8" or "uint16" or "uint32" or "uint64" => MatKind.Numbers,
            "" when item is IH5Group => MatKind.Struct,
            "" when item is IH5Dataset { Type.Class: H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint } =>
                MatKind.Numbers,
            _ => MatKind.Unusable,
        };
        int[] shape = item switch
        {
            IH5Dataset when item.AttributeExists(EmptyAttribute) => [0, 0],
            IH5Dataset dataset => ShapeOf(dataset),
            IH5Group group when kind == MatKind.Numbers => [SparseRows(group), ShapeOf(group.Dataset("jc")).Max() - 1],
            IH5Group group when kind == MatKind.Struct && group.Children().FirstOrDefault() is IH5Dataset first
                && IsFieldList(first) =>
                ShapeOf(first),
            _ => [1, 1],
        };
        return new MatVariable(item.Name, kind, shape);
    }

    public ArrayValue Read(IH5Object item, int depth)
    {
        ArrayLimits.CheckDepth(place, depth);
        _budget.AddItems(1);
        if (--_referencesLeft < 0)
        {
            throw new InvalidDataException("its parts refer to each other in a circle");
        }

        stream.Renew();
        var variable = Describe(item);
        int[] shape = [.. variable.Shape];
        var isEmpty = shape.Contains(0);
        return (variable.Kind, item) switch
        {
            (MatKind.Numbers, IH5Group group) => ReadSparse(group, shape),
            (MatKind.Numbers, IH5Dataset dataset) => new NumericArray(place, shape, isEmpty ? [] : ReadNumbers(dataset)),
            (MatKind.Text, IH5Dataset dataset) => TextArray.FromColumns(
                place, shape, isEmpty ? [] : ReadNumbers(dataset), line => string.Concat(line.Select(Character))),
            (MatKind.Cell, IH5Dataset dataset) => new CellArray(place, shape, isEmpty ? [] : ReadReferenced(dataset, depth)),
            (MatKind.Struct, IH5Group group) => ReadStruct(group, shape, depth),
            (MatKind.Struct, _) => new StructArray(place, shape, new Dictionary<string, ArrayValue[]>()),
            _ when IsComplex(item) => new UnusableArray(place, UnusableArray.Complex),
            _ when ClassOf(item) == "function_handle" => new UnusableArray(place, UnusableArray.FunctionHandle),
            _ => new UnusableArray(place, UnusableArray.ObjectOfClass(ClassOf(item))),
        };
    }

    private static string Character(double code) =>
        code <= char.MaxValue ? ((char)code).ToString() : char.ConvertFromUtf32((int)code);

    private static string ClassOf(IH5Object item) =>
        item is not IH5UnresolvedLink && item.AttributeExists(ClassAttribute) ? Scalar(item, ClassAttribute).Read<string>() : "";

    private static int SparseRows(IH5Group group) => checked((int)Scalar(group, SparseAttribute).Read<ulong>());

    private static IH5Attribute Scalar(IH5Object item, string name) =>
        item.Attribute(name) is { Type.Size: >= 0 and <= ArrayLimits.NameBytes } attribute
            && attribute.Space.Dimensions.All(size => size == 1)
            ? attribute
            : throw new InvalidDataException($"{name} is not one value");

    private static bool IsComplex(IH5Object item) => item switch
    {
        IH5Dataset dataset => dataset.Type.Class == H5DataTypeClass.Compound,
        IH5Group group => group.AttributeExists(SparseAttribute) && group.LinkExists("data") && IsComplex(group.Dataset("data")),
        _ => false,
    };

    // A struct array keeps each field as references without a class, one for every element.
    private static bool IsFieldList(IH5Dataset dataset) =>
        dataset.Type.Class == H5DataTypeClass.Reference && ClassOf(dataset) == "";

    private static int[] ShapeOf(IH5Dataset dataset)
    {
        int[] shape = [.. Enumerable.Reverse(dataset.Space.Dimensions).Select(size => (int)Math.Min(size, int.MaxValue))];
        return [.. shape, .. Enumerable.Repeat(1, Math.Max(0, 2 - shape.Length))];
    }

    private StructArray ReadStruct(IH5Group group, int[] shape, int depth)
    {
        var fields = new Dictionary<string, ArrayValue[]>(StringComparer.Ordinal);
        foreach (var field in group.Children().ToList())
        {
            ArrayValue[] values = field is IH5Dataset list && IsFieldList(list)
                ? ReadReferenced(list, depth)
                : [Read(field, depth + 1)];
            fields[field.Name] = values.Length == ArrayLimits.Count(place, shape)
                ? values
                : throw new InvalidDataException("a struct's fields differ in length");
        }

        return new StructArray(place, shape, fields);
    }

    private ArrayValue[] ReadReferenced(IH5Dataset dataset, int depth)
    {
        ArrayLimits.CheckItems(place, Admit(dataset));
        return [.. dataset.Read<NativeObjectReference1[]>().Select(reference => Read(resolve(reference), depth + 1))];
    }

    private NumericArray ReadSparse(IH5Group group, int[] shape)
    {
        double[] Part(string name) => group.LinkExists(name) ? ReadNumbers(group.Dataset(name)) : [];
        return SparseMatrix.ToDense(place, shape, Part("ir"), Part("jc"), Part("data"), _budget);
    }

    private double[] ReadNumbers(IH5Dataset dataset)
    {
        _budget.AddValues(Admit(dataset));
        var type = dataset.Type;
        return (type.Class, type.Size) switch
        {
            (H5DataTypeClass.FloatingPoint, 8) => dataset.Read<double[]>(),
            (H5DataTypeClass.FloatingPoint, 4) => Widen<float>(dataset),
            (H5DataTypeClass.FixedPoint, 1) => type.FixedPoint.IsSigned ? Widen<sbyte>(dataset) : Widen<byte>(dataset),
            (H5DataTypeClass.FixedPoint, 2) => type.FixedPoint.IsSigned ? Widen<short>(dataset) : Widen<ushort>(dataset),
            (H5DataTypeClass.FixedPoint, 4) => type.FixedPoint.IsSigned ? Widen<int>(dataset) : Widen<uint>(dataset),
            (H5DataTypeClass.FixedPoint, 8) => type.FixedPoint.IsSigned ? Widen<long>(dataset) : Widen<ulong>(dataset),
            _ => throw new InvalidDataException("numbers have an unknown type"),
        };
    }

    private static double[] Widen<T>(IH5Dataset dataset)
        where T : unmanaged, INumberBase<T>
    {
        var stored = dataset.Read<T[]>();
        var values = new double[stored.Length];
        TensorPrimitives.ConvertTruncating<T, double>(stored, values);
        return values;
    }

    /// <summary>Returns a dataset's length, once it is clear that the file can hold that much.</summary>
    private int Admit(IH5Dataset dataset)
    {
        var count = ArrayLimits.Count(place, ShapeOf(dataset));
        var isChunked = dataset.Layout.Class == H5DataLayoutClass.Chunked;
        var chunk = isChunked
            ? ArrayLimits.Count(place, dataset.Layout.Chunks.Select(size => (int)Math.Min(size, int.MaxValue)))
            : 0;
        var bytes = (long)Math.Max(count, chunk) * dataset.Type.Size;
        _bytesLeft -= bytes;
        if (dataset.Layout.Class == H5DataLayoutClass.VirtualStorage || dataset.Type.Size is < 1 or > 8)
        {
            throw new InvalidDataException("an array is stored in a way that MATLAB does not use");
        }

        return _bytesLeft >= 0 && (isChunked || bytes <= stream.Length)
            ? count
            : throw new InvalidDataException("an array is larger than the file can hold");
    }
}
