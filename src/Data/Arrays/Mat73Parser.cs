using PureHDF;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>Turns the HDF5 objects of one MAT 7.3 variable into arrays. HDF5 lists MATLAB's dimensions in reverse.</summary>
internal sealed class Mat73Parser(Hdf5Root root, string place)
{
    private const string ClassAttribute = "MATLAB_class";
    private const string SparseAttribute = "MATLAB_sparse";
    private const string EmptyAttribute = "MATLAB_empty";

    private readonly ArrayBudget _budget = new(place);
    private long _bytesLeft = root.Stream.Length * ArrayLimits.DeflateRatio;
    private long _referencesLeft = root.Stream.Length;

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

        root.Stream.Renew();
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
        int[] shape = Hdf5Numbers.Sizes(Enumerable.Reverse(dataset.Space.Dimensions));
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
        return [.. dataset.Read<NativeObjectReference1[]>().Select(reference => Read(root.Resolve(reference), depth + 1))];
    }

    private NumericArray ReadSparse(IH5Group group, int[] shape)
    {
        double[] Part(string name) => group.LinkExists(name) ? ReadNumbers(group.Dataset(name)) : [];
        return SparseMatrix.ToDense(place, shape, Part("ir"), Part("jc"), Part("data"), _budget);
    }

    private double[] ReadNumbers(IH5Dataset dataset)
    {
        _budget.AddValues(Admit(dataset));
        return new Hdf5Numbers(root, dataset, place).ReadAll();
    }

    /// <summary>Returns a dataset's length, once it is clear that the file can hold it beside those read before.</summary>
    private int Admit(IH5Dataset dataset)
    {
        var count = ArrayLimits.Count(place, ShapeOf(dataset));
        _bytesLeft -= new Hdf5Numbers(root, dataset, place).CheckedBytes();
        return _bytesLeft >= 0 && dataset.Type.Size <= 8
            ? count
            : throw new InvalidDataException("an array is larger than the file can hold");
    }
}
