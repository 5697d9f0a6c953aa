using NeuroBasis.Data.Arrays;

namespace NeuroBasis.Data.Brains.Layouts;

/// <summary>What SPM.mat says of the betas beside it.</summary>
/// <param name="Regressors">SPM.xX.name, a name for each beta.</param>
/// <param name="Basis">SPM.xBF.name, such as "hrf" or "Finite Impulse Response". Null if the file lacks it.</param>
internal sealed record SpmDesign(IReadOnlyList<string> Regressors, string? Basis)
{
    public static SpmDesign Read(string path)
    {
        using var file = MatFile.Open(path);
        var spm = file.Read("SPM").AsStruct();
        return new SpmDesign(
            Field(Field(spm, "xX"), "name")?.AsStrings() ?? throw spm.Unexpected("the regressors' names in SPM.xX.name"),
            (Field(Field(spm, "xBF"), "name") as TextArray)?.AsString());
    }

    private static ArrayValue? Field(ArrayValue? value, string name) =>
        value is StructArray parent && parent.Fields.GetValueOrDefault(name) is [var only] ? only : null;
}
