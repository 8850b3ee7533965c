// npm's `prepare`: builds dist/ for a package or an installation from git, on whichever Node runs npm.
import { prepare, stop } from './prepare.mjs';

const { _PACOTE_NO_PREPARE_: fromGit, npm_config_global: global, npm_config_install_links: copied } = process.env;
// Without that flag, npm links the installation to its temporary clone, and then deletes the clone.
if (fromGit && global === 'true' && copied !== 'true') {
  stop('npm cannot install this globally from git unless you add --install-links to the command.');
}
await prepare();
