using NeuroBasis.Evaluation;
using PureHDF;

namespace NeuroBasis.Data.Arrays;

/// <summary>A plain HDF5 file, as h5py writes it. A dataset in a group is named by its path, as in "glm/betas".</summary>
internal sealed class Hdf5File : ArrayFile
{
    private readonly Hdf5Root _root;
    private readonly Dictionary<string, IH5Dataset> _datasets = new(StringComparer.Ordinal);
    private long _objectsLeft;

    public Hdf5File(string path, FileStream file)
        : base(path, file)
    {
        var start = new byte[4];
        file.ReadExactly(start);
        if (start is not [0x89, (byte)'H', (byte)'D', (byte)'F'])
        {
            throw new InputException($"{path} is not an HDF5 file. If MATLAB saved it, let its name end in .mat.");
        }

        // Groups may link to each other in a circle, and a true link takes at least eight bytes.
        _objectsLeft = Math.Min(file.Length / 8, ArrayLimits.Items);
        _root = new Hdf5Root(path, file, isMatlab: false);
        Variables = _root.Watch<MatVariable[]>(path, () => [.. List(_root.Group, "", depth: 0)]);
    }

    public override IReadOnlyList<MatVariable> Variables { get; }

    public override void Dispose()
    {
        _root.Dispose();
        base.Dispose();
    }

    protected override ArrayValue ReadVariable(string name, string place) => _root.Watch<ArrayValue>(place, () =>
    {
        var (variable, numbers) = (Find(name)!, new Hdf5Numbers(_root, _datasets[name], place));
        numbers.CheckedBytes();
        switch (variable.Kind)
        {
            case MatKind.Numbers:
                return new NumericArray(place, [.. variable.Shape], numbers.ReadAll(), isRowMajor: true);
            case MatKind.Text:
                ArrayLimits.CheckItems(place, ArrayLimits.Count(place, variable.Shape));
                return new TextArray(
                    place, [.. variable.Shape], [.. _datasets[name].Read<string?[]>().Select(text => text ?? "")]);
            default:
                return new UnusableArray(place, "values that are neither numbers nor text");
        }
    });

    protected override StoredArray InPlace(MatVariable variable, string place) => _root.Watch(place, () =>
    {
        var numbers = new Hdf5Numbers(_root, _datasets[variable.Name], place);
        numbers.CheckedBytes();
        return new StoredArray(place, [.. variable.Shape], IsRowMajor: true, numbers.Blocks());
    });

    private static MatKind KindOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FixedPoint or H5DataTypeClass.FloatingPoint => MatKind.Numbers,
        H5DataTypeClass.String => MatKind.Text,
        H5DataTypeClass.VariableLength when type.VariableLength.BaseType.Size == 1 => MatKind.Text,
        _ => MatKind.Unusable,
    };

    private IEnumerable<MatVariable> List(IH5Group group, string prefix, int depth)
    {
        ArrayLimits.CheckDepth(Path, depth);
        foreach (var child in group.Children().ToList())
        {
            if (--_objectsLeft < 0)
            {
                throw new InvalidDataException("its groups refer to each other in a circle");
            }

            if (child is IH5Dataset dataset && _datasets.TryAdd(prefix + child.Name, dataset))
            {
                yield return new MatVariable(
                    prefix + child.Name, KindOf(dataset.Type), Hdf5Numbers.Sizes(dataset.Space.Dimensions));
            }

            foreach (var inner in child is IH5Group within ? List(within, $"{prefix}{child.Name}/", depth + 1) : [])
            {
                yield return inner;
            }
        }
    }
}
