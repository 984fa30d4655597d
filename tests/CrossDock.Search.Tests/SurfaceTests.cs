namespace CrossDock.Search.Tests;

public class SurfaceTests
{
    /// <summary>A public type is a promise, and the search must stay free to change.</summary>
    [Fact]
    public void Only_what_the_library_documents_is_public() =>
        Assert.Equal(
            [nameof(LeftOver)],
            typeof(LeftOver).Assembly.GetExportedTypes().Select(type => type.Name).Order()
        );
}
