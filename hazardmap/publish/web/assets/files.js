// Links to the report, the printed maps and the GIS files. Each shows only once its file is known to be there.

const PROBE_SECONDS = 8;

/** A page on disk may not fetch a file, but it may ask for one as a script that it never runs. */
async function isPublished(href) {
  if (location.protocol !== "file:") {
    const answer = await fetch(href, { method: "HEAD" }).catch(() => null);
    const isPage = Boolean(answer?.headers.get("Content-Type")?.includes("html"));
    return Boolean(answer?.ok) && isPage === href.endsWith(".html"); // some hosts answer any address with a page
  }
  return new Promise((resolve) => {
    const probe = element("link", { rel: "preload", as: "script", href });
    probe.onload = probe.onerror = ({ type }) => resolve(type === "load");
    setTimeout(resolve, 1000 * PROBE_SECONDS, false);
    document.head.append(probe);
  });
}

let filesChecked = null;

async function checkFiles() {
  const links = [...byId("files").querySelectorAll("a")];
  const check = async (link) => {
    if (await isPublished(link.getAttribute("href"))) link.hidden = link.closest("li").hidden = false;
  };
  await Promise.all(links.map(check));
  byId("files-note").textContent = t(links.some(({ hidden }) => !hidden) ? "files_note" : "no_files");
}

function openFiles() {
  byId("files").showModal();
  whileBusy((filesChecked ??= checkFiles()));
}
