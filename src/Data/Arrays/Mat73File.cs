using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation;
using PureHDF;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>A MAT 7.3 file, which is HDF5 behind a MATLAB header.</summary>
internal sealed class Mat73File : MatFile
{
    private static readonly Type Locator =
        typeof(NativeFile).Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference", throwOnError: true)!;

    private readonly WatchedStream _stream;
    private readonly NativeFile _root;
    private readonly Hdf5Survey _survey;

    public Mat73File(string path, FileStream file)
        : base(path, file)
    {
        _stream = new WatchedStream(file);
        _survey = Watch(path, () => new Hdf5Survey(file));
        file.Position = 0;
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
        Watch(place, () => new Mat73Parser(Resolve, _stream, place).Read(_root.Get(name), depth: 0));

    // PureHDF's public Get(reference) searches every group to learn the target's name, so that a cell array of a few
    // thousand words would take minutes. Its internal locator opens an address directly.
    private IH5Object Resolve(NativeObjectReference1 reference)
    {
        var address = Unsafe.BitCast<NativeObjectReference1, long>(reference);
        _survey.Admit(address);
        var locator = Activator.CreateInstance(Locator, "", (ulong)address, _root);
        return (IH5Object)Locator.GetMethod("Dereference")!.Invoke(locator, null)!;
    }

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
            throw BinaryFile.Damaged(place, "its HDF5 structure cannot be followed", error);
        }
    }
}
