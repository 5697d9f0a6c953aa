namespace NeuroBasis.Data.Brains.Formats;

/// <summary>Converts between a 4 x 4 row-major affine and the forms in which a NIfTI header states it.</summary>
internal static class NiftiAffine
{
    /// <summary>The length of a step along i, j and k.</summary>
    public static double[] Spacings(double[] affine) =>
        [.. Enumerable.Range(0, 3).Select(axis => double.Hypot(double.Hypot(affine[axis], affine[4 + axis]), affine[8 + axis]))];

    public static double[] FromQuaternion(double[] form, double[] pixdim)
    {
        // The rotation of the unit quaternion (a, b, c, d). The sign of pixdim[0] flips the third axis.
        var (b, c, d) = (form[0], form[1], form[2]);
        var a = Math.Sqrt(Math.Max(0, 1 - (b * b) - (c * c) - (d * d)));
        var s = 2 / ((a * a) + (b * b) + (c * c) + (d * d));
        var (x, y, z) = (Spacing(pixdim[1]), Spacing(pixdim[2]), Spacing(pixdim[3]) * (pixdim[0] < 0 ? -1 : 1));
        return
        [
            x * (1 - (s * ((c * c) + (d * d)))), y * s * ((b * c) - (a * d)), z * s * ((b * d) + (a * c)), form[3],
            x * s * ((b * c) + (a * d)), y * (1 - (s * ((b * b) + (d * d)))), z * s * ((c * d) - (a * b)), form[4],
            x * s * ((b * d) - (a * c)), y * s * ((c * d) + (a * b)), z * (1 - (s * ((b * b) + (c * c)))), form[5],
            0, 0, 0, 1,
        ];
    }

    /// <summary>With neither form set, nibabel and SPM centre the volume and flip its first axis.</summary>
    public static double[] Centred(double[] centre, double[] pixdim)
    {
        var affine = new double[16];
        for (var axis = 0; axis < 3; axis++)
        {
            var step = Spacing(pixdim[axis + 1]) * (axis == 0 ? -1 : 1);
            affine[5 * axis] = step;
            affine[(4 * axis) + 3] = -step * centre[axis];
        }

        affine[15] = 1;
        return affine;
    }

    /// <summary>The inverse of <see cref="FromQuaternion"/>. Null for a sheared affine, which no quaternion describes.</summary>
    public static (double[] Form, double ThirdSign)? ToQuaternion(double[] affine)
    {
        var spacings = Spacings(affine);
        foreach (var sign in (double[])[1, -1])
        {
            double R(int row, int column) => affine[(4 * row) + column] / spacings[column] * (column == 2 ? sign : 1);

            // Four times the products of (a, b, c, d) with each other. The row with the largest square is the most exact.
            double[][] products =
            [
                [1 + R(0, 0) + R(1, 1) + R(2, 2), R(2, 1) - R(1, 2), R(0, 2) - R(2, 0), R(1, 0) - R(0, 1)],
                [R(2, 1) - R(1, 2), 1 + R(0, 0) - R(1, 1) - R(2, 2), R(0, 1) + R(1, 0), R(0, 2) + R(2, 0)],
                [R(0, 2) - R(2, 0), R(0, 1) + R(1, 0), 1 - R(0, 0) + R(1, 1) - R(2, 2), R(1, 2) + R(2, 1)],
                [R(1, 0) - R(0, 1), R(0, 2) + R(2, 0), R(1, 2) + R(2, 1), 1 - R(0, 0) - R(1, 1) + R(2, 2)],
            ];
            var best = products.Index().MaxBy(row => row.Item[row.Index]).Item;
            var norm = Math.Sqrt(best.Sum(product => product * product)) * (best[0] < 0 ? -1 : 1);
            double[] form = [.. best[1..].Select(product => product / norm), affine[3], affine[7], affine[11]];
            if (FromQuaternion(form, [sign, .. spacings]).Zip(affine).All(pair => Math.Abs(pair.First - pair.Second) < 1e-4))
            {
                return (form, sign);
            }
        }

        return null;
    }

    private static double Spacing(double stated) => stated == 0 ? 1 : Math.Abs(stated);
}
