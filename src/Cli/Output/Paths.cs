using System.Runtime.InteropServices;

namespace ConvCodes.Cli.Output;

/// <summary>What a path really names.</summary>
internal static class Paths
{
    private const int MostLinks = 40;

    /// <summary>The full path with every symbolic link followed, in folders too.</summary>
    public static string Resolve(string path) => Resolve(Path.Combine(Environment.CurrentDirectory, path), MostLinks);

    public static bool AreSame(string first, string second) =>
        string.Equals(Resolve(first), Resolve(second), OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the path is a device, a pipe or a socket. .NET does not say, so Linux is asked; elsewhere the path tells.</summary>
    public static bool IsSpecial(string path)
    {
        const int CurrentFolder = -100, WantType = 1, ModeOffset = 28, TypeBits = 0xF000, RegularFile = 0x8000;
        byte[] status = new byte[256];
        return OperatingSystem.IsLinux()
            ? Statx(CurrentFolder, System.Text.Encoding.UTF8.GetBytes(path + "\0"), 0, WantType, status) == 0
                && (BitConverter.ToUInt16(status, ModeOffset) & TypeBits) != RegularFile
            : Path.GetFullPath(path).StartsWith(OperatingSystem.IsWindows() ? @"\\.\" : "/dev/", StringComparison.Ordinal);
    }

    private static string Resolve(string path, int links)
    {
        if (Path.GetDirectoryName(path) is not { } folder)
            return path;
        string resolved = Resolve(folder, links), entry = Path.GetFullPath(Path.Combine(resolved, Path.GetFileName(path)));
        return new FileInfo(entry).LinkTarget is not { } target ? entry
            : links > 0 ? Resolve(Path.Combine(resolved, target), links - 1)
            : throw new InputException($"'{path}' is a loop of symbolic links.");
    }

    [DllImport("libc", EntryPoint = "statx")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Statx(int folder, byte[] path, int flags, uint mask, byte[] status);
}
