namespace NeuroBasis.Testing;

/// <summary>A fact that skips visibly unless the named environment variables are set.</summary>
internal sealed class FactNeedingAttribute : FactAttribute
{
    public FactNeedingAttribute(params string[] variables) => Skip = Locations.SkipReason(variables);
}

/// <summary>A theory that skips visibly unless the named environment variables are set.</summary>
internal sealed class TheoryNeedingAttribute : TheoryAttribute
{
    public TheoryNeedingAttribute(params string[] variables) => Skip = Locations.SkipReason(variables);
}
