using NeuroBasis.Data.Brains;
using NeuroBasis.Data.Tables;
using NeuroBasis.Evaluation;
using NeuroBasis.Evaluation.Studies;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Tests.Models;

public sealed class PredictionFilesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_stored_model_of_vertices_puts_its_predictions_back_on_each_hemisphere()
    {
        var whole = new SurfaceSpace(SurfaceSpace.Gifti, [new(BrainStructure.LeftCortex, 3), new(BrainStructure.RightCortex, 3)]);
        var tasks = TaskList.OfVoxels([1, 5], names: null, grid: null, whole);
        Assert.Equal(["cortex_left_1", "cortex_right_2"], tasks.Names);
        var sample = ModelFile.Read(Locations.InRepository("tests/Cli.Tests/Samples/model-1"));
        ModelFile.Write(_folder.Path, sample with { Tasks = tasks.Names, Surface = tasks.Surface });
        var (model, predicted) = (ModelFile.Read(_folder.Path), new NamedTable(["cat", "dog"], tasks.Names, [1, 2, 3, 4]));

        var files = PredictionFiles.For(_folder["new.func.gii"], model, predicted);
        files.ForEach(file => file.Write(file.Path));
        Assert.Equal([_folder["new.L.func.gii"], _folder["new.R.func.gii"]], files.Select(file => file.Path));
        var right = ResponseReader.Open(new ResponseSource(files[1].Path) { NamesFile = _folder.Write("list.txt", "cat\ndog") });
        Assert.Equal([[0, 0, 2], [0, 0, 4]], right.ReadAll());
        Assert.Contains(".func.gii", Assert.Throws<InputException>(() => PredictionFiles.For("a.nii", model, predicted)).Message);
    }
}
