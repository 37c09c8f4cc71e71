import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import javax.swing.JMenu;
import org.omegat.core.Core;
import org.omegat.core.machinetranslators.ApertiumTranslate;
import org.omegat.gui.main.IMainWindow;
import org.omegat.util.Language;

/** Prints what OmegaT's own Apertium connector makes of a reply. Arguments: BASE_URL FROM TO TEXT. */
public class OmegaTApertium {
  /** OmegaT 3.6 has no setting for the address, and its default is a public host. */
  static class Connector extends ApertiumTranslate {
    static String ask(String base, String from, String to, String text) throws Exception {
      GT_URL = base + "/translate?q=";
      return new Connector().translate(new Language(from), new Language(to), text);
    }
  }

  /** A window whose every part is a stand-in, so that the connector has a menu to add itself to. */
  static Object standIn(Class<?> type) {
    if (type == JMenu.class) return new JMenu();
    if (!type.isInterface()) return null;
    return Proxy.newProxyInstance(
        type.getClassLoader(), new Class<?>[] {type}, (self, method, values) -> standIn(method.getReturnType()));
  }

  public static void main(String[] arguments) throws Exception {
    if (!arguments[0].startsWith("http://127.0.0.1:")) throw new IllegalArgumentException("not a loopback address");
    Field window = Core.class.getDeclaredField("mainWindow");
    window.setAccessible(true);
    window.set(null, standIn(IMainWindow.class));
    System.out.println(Connector.ask(arguments[0], arguments[1], arguments[2], arguments[3]));
  }
}
