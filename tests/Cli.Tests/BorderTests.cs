using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace NeuroBasis.Cli.Tests;

/// <summary>Holds each built project to the namespaces whose internal types it may use from the projects below it.</summary>
public class BorderTests
{
    [Theory]
    [InlineData("NeuroBasis.Cmr", "Numerics")]
    [InlineData("NeuroBasis.Evaluation", "Numerics Cmr.Fast")]
    [InlineData("NeuroBasis.Data", "Evaluation.Demo Evaluation.Studies")]
    [InlineData("NeuroBasis.Embeddings")]
    [InlineData(
        "NeuroBasis.Pipeline",
        "Data Data.Arrays Data.Brains Data.Catalog Data.Features Data.Features.Similarity Data.Loading Data.Output Data.Tables",
        "Evaluation Evaluation.Analyses Evaluation.Details Evaluation.Folds Evaluation.Methods Evaluation.Models",
        "Evaluation.Protocols Evaluation.Results Evaluation.Scores Evaluation.Simulation Evaluation.Statistics",
        "Evaluation.Studies Evaluation.Voxels")]
    [InlineData(
        "NeuroBasis.Reporting",
        "Data Data.Brains Data.Loading Data.Output Evaluation.Results Evaluation.Scores Evaluation.Simulation",
        "Evaluation.Statistics Evaluation.Studies Pipeline Pipeline.Results Pipeline.Simulation Pipeline.Storage",
        "Pipeline.Tables")]
    [InlineData(
        "neurobasis",
        "Data.Catalog Data.Counting Data.Loading Data.Output Data.Tables",
        "Evaluation Evaluation.Methods Evaluation.Protocols Evaluation.Simulation Evaluation.Splitters",
        "Pipeline Pipeline.Models Pipeline.Running Pipeline.Simulation Pipeline.Storage Pipeline.Studies Pipeline.Work",
        "Reporting")]
    public void A_project_uses_other_projects_internals_only_through_its_doors(string assembly, params string[] doors)
    {
        var others = InternalNamespacesUsedBy(assembly).Except(doors.SelectMany(line => line.Split(' '))).ToList();

        Assert.True(others.Count == 0, $"{assembly} also uses internal types of: {string.Join(' ', others)}");
    }

    private static List<string> InternalNamespacesUsedBy(string assembly)
    {
        const string Prefix = "NeuroBasis.";
        using var file = new PEReader(File.OpenRead(Path.Combine(AppContext.BaseDirectory, assembly + ".dll")));
        var metadata = file.GetMetadataReader();
        var used =
            from type in metadata.TypeReferences.Select(metadata.GetTypeReference)
            where type.ResolutionScope.Kind == HandleKind.AssemblyReference
            let owner = metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name)
            let space = metadata.GetString(type.Namespace)
            where owner.StartsWith(Prefix, StringComparison.Ordinal)
            where !Assembly.Load(owner).GetType($"{space}.{metadata.GetString(type.Name)}")!.IsPublic
            select space[Prefix.Length..];
        return [.. used.Distinct().Order()];
    }
}
