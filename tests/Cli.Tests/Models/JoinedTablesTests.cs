using NeuroBasis.Data;
using NeuroBasis.Data.Loading;
using NeuroBasis.Evaluation;
using NeuroBasis.Pipeline.Models;

namespace NeuroBasis.Cli.Tests.Models;

/// <summary>How <c>fit</c> joins the rows of its two tables. Every table here says that y is ten times a.</summary>
public sealed class JoinedTablesTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(",id,a\n0,101,0.5\n1,102,1.5\n2,103,2.5", ",id,y\n0,103,25\n1,101,5\n2,102,15")]
    [InlineData("subject_id,sex,a\n1,m,0.5\n2,f,1.5\n3,m,2.5", "subject_id,y\n3,25\n1,5\n2,15")]
    [InlineData("id,word,a\n1,cat,0.5\n2,dog,1.5\n3,cow,2.5", "stimulus,y\ncow,25\ncat,5\ndog,15")]
    [InlineData("stimulus,a\ncat,0.5\ndog,1.5\ncow,2.5", "id,word,y\n1,cow,25\n2,cat,5\n3,dog,15")]
    [InlineData(",stimulus,a\n0,1_img,0.5\n1,2_img,1.5\n2,3_img,2.5", ",stimulus,y\n0,3_img,25\n1,1_img,5\n2,2_img,15")]
    [InlineData("feature,cat,dog,cow\na,0.5,1.5,2.5", "name,y\ncow,25\ncat,5\ndog,15")]
    [InlineData("stimulus,feature,value\ncat,a,0.5\ndog,a,1.5\ncow,a,2.5", "task,cow,cat,dog\ny,25,5,15")]
    [InlineData("item,a\nx,0.5\ny,1.5\nz,2.5", "item,word,y\nz,cow,25\nx,cat,5\ny,dog,15")]
    [InlineData(",a\n0,0.5\n1,1.5\n2,2.5", ",y\n0,5\n1,15\n2,25")]
    public async Task Rows_are_joined_by_their_names(string x, string y)
    {
        var data = await Read(x, y, new StudyInputs());
        AssertJoined(data);
        Assert.Equal(["x", "y"], data.Inputs.Select(input => input.Role));
    }

    [Theory]
    [InlineData(",animal,a\n0,101,0.5\n1,102,1.5\n2,103,2.5", ",animal,y\n0,103,25\n1,101,5\n2,102,15", "animal")]
    [InlineData(",id,a\n0,2,0.5\n1,0,1.5\n2,1,2.5", ",y\n0,5\n1,15\n2,25", "1")]
    public async Task Row_numbers_that_could_be_the_wrong_names_need_the_option(string x, string y, string column)
    {
        Assert.Contains("--name-column", (await Assert.ThrowsAsync<InputException>(() => Read(x, y, new StudyInputs()))).Message);
        AssertJoined(await Read(x, y, new StudyInputs { NameColumn = column }));
    }

    [Fact]
    public async Task An_error_says_which_columns_were_taken()
    {
        var error = await Assert.ThrowsAsync<InputException>(
            () => Read("a,id\n0.5,101\n1.5,102", "stimulus,y\ncat,5\ndog,15", new StudyInputs()));
        Assert.Matches(@"\(column 'id'\) of .*x.csv, and in rows \(column 'stimulus'\) of .*y.csv", error.Message);
    }

    [Fact]
    public async Task The_tasks_may_be_presentations_that_a_list_names() => AssertJoined(await Read(
        "word,a\ncat,0.5\ndog,1.5\ncow,2.5",
        "y,flat\n4.5,0\n25,0\n15,0\n5.5,0",
        new StudyInputs { StimulusNames = [_folder.Write("list.txt", "cat\ncow\ndog\ncat")] }));

    private static void AssertJoined(TrainingSet data)
    {
        Assert.Equal(["a", "y"], data.Features.Concat(data.Tasks.Names));
        Assert.Equal(3, data.Samples.Count);
        Assert.Equal(10 * data.X, data.Y);
    }

    private Task<TrainingSet> Read(string x, string y, StudyInputs inputs) => TablePair.ReadAsync(
        _folder.Write("x.csv", x), _folder.Write("y.csv", y), new LoadContext(inputs, new Progress<ProgressUpdate>(), default));
}
