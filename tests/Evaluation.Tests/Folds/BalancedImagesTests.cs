using NeuroBasis.Evaluation.Folds;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Evaluation.Tests.Protocols;
using NeuroBasis.Evaluation.Voxels;
using NeuroBasis.Numerics;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace NeuroBasis.Evaluation.Tests.Folds;

public class BalancedImagesTests
{
    private const int Stimuli = 12;
    private const int Voxels = 7;

    [Theory]
    [InlineData(0, 21, false)]
    [InlineData(5, 11, false)]
    [InlineData(7, 7, false)]
    [InlineData(5, 11, true)]
    public void A_block_has_those_columns_of_the_joined_residuals(int first, int count, bool hasConfound)
    {
        var random = new Simulated(3, Stimuli);
        var people = random.Study(random.Counts(10), 3, Voxels, signal: 1).Participants;
        var images = people.Select(one => new ParticipantImages(one, Voxels)).ToList();
        var fold = Fold.Without(Stimuli, [2, 9]);
        double[] confound = [.. Enumerable.Range(0, Stimuli).Select(stimulus => Math.Sin(stimulus))];
        var confounds = hasConfound ? new ConfoundTable("looks", ["size"], confound) : null;
        var design = Matrix.Build.Dense(
            fold.Training.Length, hasConfound ? 2 : 1, (row, column) => column == 0 ? 1 : confound[fold.Training[row]]);
        var expected = people
            .Select(one => PlainRidge.Rows(Matrix.Build.DenseOfRowMajor(Stimuli, Voxels, one.Images), fold.Training))
            .Select(y => y - (design * design.QR().Solve(y)))
            .Select(residuals => residuals / residuals.FrobeniusNorm())
            .Aggregate((left, right) => left.Append(right));
        var fitter = new FoldFitter().Begin(PreparedFold.Of(fold, images, confounds), default);

        var block = fitter.Images.Balanced(images).Read(first, count, new Dense());

        Assert.Equal((fold.Training.Length, count), (block.Rows, block.Columns));
        Assert.InRange(block.Distance(Dense.Of(block.Rows, count, (row, column) => expected[row, first + column])), 0, 1e-13);
    }
}
