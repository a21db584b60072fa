// Alone in its file so that the single-file build can replace it.
export const licencesUrl = "./third-party-notices.txt";
