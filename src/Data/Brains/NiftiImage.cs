using NeuroBasis.Data.Arrays;
using NeuroBasis.Data.Tables;

namespace NeuroBasis.Data.Brains;

/// <summary>A .nii or .nii.gz file, read once from start to end, so that only the wanted voxels are ever in memory.</summary>
internal sealed class NiftiImage : IDisposable
{
    private const int BlockCells = 1 << 13;

    private readonly string _path;
    private readonly Stream _stream;
    private readonly ByteSource _source;

    private NiftiImage(string path, Stream content)
    {
        _path = path;
        _stream = content;
        _source = ByteSource.Over(content, path);
        Header = NiftiHeader.Read(path, _source);
        _source.SkipTo(Header.DataOffset);
        var bytes = (long)CellCount * Header.Volumes * ByteSource.SizeOf(Header.Type);
        _source.Require(bytes);
        Limits.Require(bytes, Limits.DecompressedBytes, path, "bytes of voxels");
    }

    public NiftiHeader Header { get; }

    public int CellCount => Header.Shape[0] * Header.Shape[1] * Header.Shape[2];

    public static NiftiImage Open(string path)
    {
        var file = ByteInput.Open(path);
        try
        {
            return BinaryFile.Guard(path, () => new NiftiImage(path, file));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <summary>Every volume's scaled values at the given cells, which ascend, or else at all cells.</summary>
    public List<double[]> ReadVolumes(int[]? cells = null) => BinaryFile.Guard(_path, () =>
    {
        ArrayLimits.CheckValues(_path, (long)(cells?.Length ?? CellCount) * Header.Volumes);
        var (volumes, block, values) = (new List<double[]>(), new double[BlockCells], new List<double>());
        while (volumes.Count < Header.Volumes)
        {
            // The list grows with what is really there, whatever size the header claims.
            values.Clear();
            for (var start = 0; start < CellCount; start += BlockCells)
            {
                var end = Math.Min(CellCount, start + BlockCells);
                _source.ReadNumbers(Header.Type, block.AsSpan(0, end - start));
                for (int cell; (cell = CellAt(cells, values.Count)) < end;)
                {
                    values.Add((block[cell - start] * Header.Slope) + Header.Intercept);
                }
            }

            volumes.Add([.. values]);
        }

        _source.Finish();
        return volumes;
    });

    public void Dispose() => _stream.Dispose();

    private static int CellAt(int[]? cells, int voxel) =>
        cells is null ? voxel : voxel < cells.Length ? cells[voxel] : int.MaxValue;
}
