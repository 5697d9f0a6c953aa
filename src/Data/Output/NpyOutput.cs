using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace NeuroBasis.Data.Output;

/// <summary>Writes NumPy's .npy and .npz files, which R and MATLAB read too. Equal arrays give equal bytes.</summary>
internal static class NpyOutput
{
    private const int Alignment = 64;

    private static readonly DateTimeOffset NoDate = new(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);

    public static void Write(Stream stream, IReadOnlyList<double[]> rows) =>
        Write(stream, "<f8", $"{rows.Count}, {rows[0].Length}", rows);

    public static void Write(Stream stream, int count, int width, IEnumerable<float[]> rows) =>
        Write(stream, "<f4", $"{count}, {width}", rows);

    public static void Write(Stream stream, int[] numbers) => Write(stream, "<i4", $"{numbers.Length},", [numbers]);

    public static void Write(Stream stream, IReadOnlyList<string> texts)
    {
        var letters = texts.Select(Encoding.UTF32.GetBytes).ToList();
        var width = letters.Max(text => text.Length);
        var padded = letters.Select(text => text.Concat(new byte[width - text.Length]).ToArray());
        Write(stream, $"<U{width / sizeof(int)}", $"{texts.Count},", padded);
    }

    public static void WriteArchive(string path, IEnumerable<(string Name, Action<Stream> Write)> arrays) =>
        AtomicFile.Write(path, file =>
        {
            using var archive = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var (name, write) in arrays)
            {
                var entry = archive.CreateEntry(name + ".npy", CompressionLevel.NoCompression);
                entry.LastWriteTime = NoDate;
                using var content = entry.Open();
                write(content);
            }
        });

    private static void Write<T>(Stream stream, string type, string shape, IEnumerable<T[]> rows)
        where T : struct
    {
        ReadOnlySpan<byte> magic = [0x93, .. "NUMPY"u8, 1, 0];
        var header = $"{{'descr': '{type}', 'fortran_order': False, 'shape': ({shape}), }}";
        var before = magic.Length + sizeof(ushort);
        var length = ((before + header.Length + Alignment) / Alignment * Alignment) - before;
        stream.Write(magic);
        stream.Write([(byte)length, (byte)(length >> 8)]);
        stream.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n"));
        foreach (var row in rows)
        {
            stream.Write(MemoryMarshal.AsBytes(row.AsSpan()));
        }
    }
}
