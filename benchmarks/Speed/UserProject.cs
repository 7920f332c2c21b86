namespace ConvCodes.Benchmarks;

/// <summary>A console project outside the tree that uses a freshly packed ConvCodes, as a user's would.</summary>
internal sealed class UserProject : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public UserProject()
    {
        string version = $"0.0.0-benchmark.{DateTime.UtcNow.Ticks}";
        Shell.Run("dotnet", "pack", Path.Combine(Shell.Root, "src", "Runtime"), "-o", _folder["feed"], $"-p:PackageVersion={version}");
        File.WriteAllText(_folder["User.csproj"], $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <RestoreAdditionalProjectSources>{_folder["feed"]}</RestoreAdditionalProjectSources>
                <NuGetAudit>false</NuGetAudit>
              </PropertyGroup>
              <ItemGroup><PackageReference Include="ConvCodes" Version="{version}" /></ItemGroup>
            </Project>
            """);
        Dotnet("restore");
        CachedPackage = Path.Combine(Shell.Run("dotnet", "nuget", "locals", "global-packages", "--list").Split(' ', 2)[1].Trim(), "convcodes", version);
    }

    private string CachedPackage { get; }

    public string this[string name] => _folder[name];

    public void Dotnet(string command, params string[] arguments) => Shell.Run("dotnet", [command, _folder["User.csproj"], .. arguments]);

    public void Dispose()
    {
        Directory.Delete(CachedPackage, recursive: true);
        _folder.Dispose();
    }
}
