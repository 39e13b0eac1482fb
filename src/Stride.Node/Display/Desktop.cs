using System.ComponentModel;
using System.Diagnostics;

namespace Stride.Node.Display;

internal static class Desktop
{
    /// <summary>Hands a full path or an address to the user's viewer or browser. Without a screen it does nothing.</summary>
    public static void Open(string target)
    {
        if (
            OperatingSystem.IsLinux()
            && (Environment.GetEnvironmentVariable("DISPLAY") ?? Environment.GetEnvironmentVariable("WAYLAND_DISPLAY")) is null
        )
        {
            return;
        }

        try
        {
            Process.Start(new ProcessStartInfo(target) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            // The caller has printed where it is.
        }
    }
}
