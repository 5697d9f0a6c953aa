using PureHDF;

namespace NeuroBasis.Data.Arrays;

/// <summary>A MAT 7.3 file, which is HDF5 behind a MATLAB header.</summary>
internal sealed class Mat73File : MatFile
{
    private readonly Hdf5Root _root;

    public Mat73File(string path, FileStream file)
        : base(path, file)
    {
        _root = new Hdf5Root(path, file, isMatlab: true);
        Variables = _root.Watch<MatVariable[]>(
            path, () => [.. _root.Group.Children().Where(child => !child.Name.StartsWith('#')).Select(Mat73Parser.Describe)]);
    }

    public override IReadOnlyList<MatVariable> Variables { get; }

    public override void Dispose()
    {
        _root.Dispose();
        base.Dispose();
    }

    protected override ArrayValue ReadVariable(string name, string place) =>
        _root.Watch(place, () => new Mat73Parser(_root, place).Read(_root.Group.Get(name), depth: 0));

    protected override StoredArray? InPlace(MatVariable variable, string place) => _root.Watch(place, () =>
    {
        if (_root.Group.Get(variable.Name) is not IH5Dataset dataset)
        {
            return null;
        }

        var numbers = new Hdf5Numbers(_root, dataset, place);
        numbers.CheckedBytes();
        return new StoredArray(place, [.. variable.Shape], IsRowMajor: false, numbers.Blocks());
    });
}
