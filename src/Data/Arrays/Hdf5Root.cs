using System.Runtime.CompilerServices;
using NeuroBasis.Evaluation;
using PureHDF;
using PureHDF.VOL.Native;

namespace NeuroBasis.Data.Arrays;

/// <summary>An HDF5 file opened by PureHDF, with the checks that PureHDF leaves out.</summary>
internal sealed class Hdf5Root : IDisposable
{
    private static readonly Type Locator =
        typeof(NativeFile).Assembly.GetType("PureHDF.VOL.Native.NativeNamedReference", throwOnError: true)!;

    private readonly Hdf5Survey _survey;

    public Hdf5Root(string path, FileStream file, bool isMatlab)
    {
        Stream = new WatchedStream(file);
        _survey = Watch(path, () => new Hdf5Survey(file, isMatlab));
        file.Position = 0;
        Group = Watch(path, () => H5File.Open(Stream, leaveOpen: true));
    }

    public WatchedStream Stream { get; }

    public NativeFile Group { get; }

    public void Dispose()
    {
        Group.Dispose();
        Stream.Dispose();
    }

    // PureHDF's public Get(reference) searches every group to learn the target's name, so that a cell array of a few
    // thousand words would take minutes. Its internal locator opens an address directly.
    public IH5Object Resolve(NativeObjectReference1 reference)
    {
        var address = Unsafe.BitCast<NativeObjectReference1, long>(reference);
        _survey.Admit(address);
        var locator = Activator.CreateInstance(Locator, "", (ulong)address, Group);
        return (IH5Object)Locator.GetMethod("Dereference")!.Invoke(locator, null)!;
    }

    /// <summary>Runs one step of reading. PureHDF answers every fault with exceptions of any type, often wrapped.</summary>
    public T Watch<T>(string place, Func<T> read)
    {
        Stream.Renew();
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (InputException or InvalidDataException or EndOfStreamException))
        {
            throw error.GetBaseException() switch
            {
                OutOfMemoryException cause => BinaryFile.TooLarge(place, cause),
                var cause when UnsupportedPart(cause) is { } part => new InputException(
                    $"{place} uses {part}, which is not supported. Save the array again, in MATLAB with " +
                    "save('name.mat', '-v7') or in Python with numpy.save.", error),
                _ => BinaryFile.Damaged(place, "its HDF5 structure cannot be followed", error),
            };
        }
    }

    private static string? UnsupportedPart(Exception cause) =>
        cause is Hdf5Survey.UnsupportedException ? cause.Message
        : cause.Message.Contains("Byte order", StringComparison.OrdinalIgnoreCase) ? "big-endian numbers in HDF5"
        : cause.Message.Contains("find filter", StringComparison.OrdinalIgnoreCase) ? "a compression other than gzip"
        : null;
}
