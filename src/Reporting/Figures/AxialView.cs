using NeuroBasis.Evaluation.Studies;

namespace NeuroBasis.Reporting.Figures;

/// <summary>
/// A brain as a few slabs seen from above, whatever the order and direction of its grid's axes: the participant's left
/// is on the left, the front is at the top, and the lowest slab is first.
/// </summary>
internal sealed class AxialView
{
    private readonly int[] _cells;

    /// <param name="grid">Its affine points to the right, the front and the top, as NIfTI's does.</param>
    /// <param name="mostSlabs">Neighbouring slices are joined to stay within this.</param>
    /// <param name="mostCells">The same for a slab's rows and columns.</param>
    public AxialView(VoxelGrid grid, int mostSlabs, int mostCells)
    {
        int[][] orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        var axes =
            orders.MaxBy(order => order.Select((axis, direction) => Math.Abs(Step(direction, axis)) / VoxelSize(axis)).Sum())!;
        var (column, row, slab) = (Along(0, mostCells, 1), Along(1, mostCells, -1), Along(2, mostSlabs, 1));
        (Columns, Rows, Slabs) = (column.Count, row.Count, slab.Count);
        CellAspect = row.Size / column.Size;
        _cells = [.. slab.Places.Select((place, voxel) => Cell(place, column.Places[voxel], row.Places[voxel]))];

        var heights = grid.Cells.Select(cell =>
            grid.Affine[11] + Enumerable.Range(0, 3).Sum(axis => Step(2, axis) * Index(cell, axis)))
            .Zip(slab.Places).ToLookup(voxel => voxel.Second, voxel => voxel.First);
        Heights =
        [
            .. Enumerable.Range(0, Slabs).Select(place => heights[place].Any() ? heights[place].Average() : (double?)null),
        ];
        Occupied = [.. Means(Enumerable.Range(0, _cells.Length), new float[_cells.Length]).Select(double.IsFinite)];

        double Step(int direction, int axis) => grid.Affine[(4 * direction) + axis];

        double VoxelSize(int axis) =>
            Math.Sqrt(Enumerable.Range(0, 3).Sum(to => Step(to, axis) * Step(to, axis))) is > 0 and var size ? size : 1;

        int Index(int cell, int axis) =>
            cell / grid.Shape[..axis].Aggregate(1, (product, size) => product * size) % grid.Shape[axis];

        (int[] Places, int Count, double Size) Along(int direction, int most, int sign)
        {
            var axis = axes[direction];
            var indices = Array.ConvertAll(grid.Cells, cell => (Step(direction, axis) < 0 ? -sign : sign) * Index(cell, axis));
            var first = indices.Min();
            var span = indices.Max() - first + 1;
            var joined = ((span - 1) / most) + 1;
            return (
                Array.ConvertAll(indices, index => (index - first) / joined),
                ((span - 1) / joined) + 1,
                joined * VoxelSize(axis));
        }
    }

    public int Columns { get; }

    public int Rows { get; }

    public int Slabs { get; }

    /// <summary>A cell's height over its width.</summary>
    public double CellAspect { get; }

    /// <summary>The mean z of each slab's voxels, in millimetres. Null for an empty slab.</summary>
    public IReadOnlyList<double?> Heights { get; }

    /// <summary>Per cell, whether any of the participant's voxels lies in it.</summary>
    public IReadOnlyList<bool> Occupied { get; }

    public int Cell(int slab, int column, int row) => (((slab * Rows) + row) * Columns) + column;

    /// <summary>Per cell, the mean value of the given voxels in it, or NaN where there is none.</summary>
    public double[] Means(IEnumerable<int> voxels, IEnumerable<float> values)
    {
        var (sums, counts) = (new double[Slabs * Rows * Columns], new int[Slabs * Rows * Columns]);
        foreach (var (voxel, value) in voxels.Zip(values).Where(pair => float.IsFinite(pair.Second)))
        {
            sums[_cells[voxel]] += value;
            counts[_cells[voxel]]++;
        }

        return [.. sums.Zip(counts, (sum, count) => sum / count)];
    }
}
