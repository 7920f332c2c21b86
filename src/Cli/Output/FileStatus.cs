using System.Runtime.InteropServices;
using System.Text;

namespace ConvCodes.Cli.Output;

/// <summary>What .NET does not say about a file, and Linux does.</summary>
/// <param name="IsRegular">False for a device, a pipe, a socket or a folder.</param>
/// <param name="Identity">The same under every name of the file.</param>
/// <param name="Owner">Its user and group.</param>
/// <param name="Names">The number of its hard links.</param>
internal sealed record FileStatus(bool IsRegular, (ulong Device, ulong Node) Identity, (uint User, uint Group) Owner, uint Names)
{
    private const int CurrentFolder = -100, EmptyPath = 0x1000, BasicFields = 0x7FF, TypeBits = 0xF000, RegularFile = 0x8000;

    // The places in struct statx, which are the same on every processor.
    private const int NamesAt = 16, UserAt = 20, GroupAt = 24, ModeAt = 28, NodeAt = 32, DeviceAt = 136, StatusBytes = 256;

    // The kernel is called by number, because older C libraries have no statx.
    private static readonly int? Statx = !OperatingSystem.IsLinux() ? null : RuntimeInformation.ProcessArchitecture switch
    {
        Architecture.X64 => 332,
        Architecture.Arm64 or Architecture.LoongArch64 => 291,
        Architecture.Arm => 397,
        _ => null,
    };

    /// <summary>Null if there is no such file, or the system does not say. Links are followed.</summary>
    public static FileStatus? Of(string path) => Of(CurrentFolder, path, 0);

    public static FileStatus? Of(int descriptor) => Of(descriptor, "", EmptyPath);

    private static FileStatus? Of(int folder, string path, int flags)
    {
        byte[] status = new byte[StatusBytes];
        if (Statx is not { } call || SystemCall(call, folder, Encoding.UTF8.GetBytes(path + "\0"), flags, BasicFields, status) != 0)
            return null;
        return new(
            (BitConverter.ToUInt16(status, ModeAt) & TypeBits) == RegularFile,
            (BitConverter.ToUInt64(status, DeviceAt), BitConverter.ToUInt64(status, NodeAt)),
            (BitConverter.ToUInt32(status, UserAt), BitConverter.ToUInt32(status, GroupAt)),
            BitConverter.ToUInt32(status, NamesAt));
    }

    [DllImport("libc", EntryPoint = "syscall")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern nint SystemCall(nint number, nint folder, byte[] path, nint flags, nint mask, byte[] status);
}
