namespace ConvCodes.Tests.Support;

/// <summary>The checkout that the tests were built in.</summary>
internal static class Repository
{
    public static string PathOf(params string[] parts) => Path.Combine([Root(new(AppContext.BaseDirectory)), .. parts]);

    private static string Root(DirectoryInfo folder) => File.Exists(Path.Combine(folder.FullName, "Dsl.sln")) ? folder.FullName : Root(folder.Parent);
}
