/** Where mlidoc's own files go. No package, library or module can have this name. */
export const OWN_FOLDER = "@mlidoc/";
