using NeuroBasis.Evaluation;
using PureHDF;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>A MAT 7.3 file, which is HDF5 behind a MATLAB header.</summary>
internal sealed class Mat73File : MatFile
{
    private readonly WatchedStream _stream;
    private readonly NativeFile _root;

    public Mat73File(string path, FileStream file)
        : base(path, file)
    {
        file.Position = 0;
        _stream = new WatchedStream(file);
        _root = Watch(path, () => H5File.Open(_stream, leaveOpen: true));
        Variables = Watch<MatVariable[]>(
            path, () => [.. _root.Children().Where(child => !child.Name.StartsWith('#')).Select(Mat73Parser.Describe)]);
    }

    public override IReadOnlyList<MatVariable> Variables { get; }

    public override void Dispose()
    {
        _root.Dispose();
        _stream.Dispose();
        base.Dispose();
    }

    protected override ArrayValue ReadVariable(string name, string place) =>
        Watch(place, () => new Mat73Parser(_root, _stream, place).Read(_root.Get(name), depth: 0));

    private T Watch<T>(string place, Func<T> read)
    {
        _stream.Renew();
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or InvalidDataException or EndOfStreamException))
        {
            // PureHDF answers damage with exceptions of every type, System.Exception included.
            throw BinaryFile.Damaged(place, $"HDF5: {error.GetBaseException().Message.TrimEnd('.')}", error);
        }
    }
}
